cem_library(ack cem_em cem_optimiser cem_sema)
