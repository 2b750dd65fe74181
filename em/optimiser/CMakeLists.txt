cem_library(optimiser cem_em cem_sema)
