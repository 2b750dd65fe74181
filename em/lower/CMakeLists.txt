cem_library(lower cem_em cem_sema)
