cem_library(ack cem_em cem_sema)
