cem_library(sema cem_preprocessor)
