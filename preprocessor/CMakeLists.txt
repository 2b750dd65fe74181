cem_library(preprocessor cem_support)
