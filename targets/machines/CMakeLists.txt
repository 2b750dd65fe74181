cem_library(models cem_em cem_sema)
