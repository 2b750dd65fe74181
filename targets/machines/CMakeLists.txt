cem_library(models cem_sema)
