cem_library(em cem_support)
