cem_library(c cem_sema)
