cem_library(optimiser cem_em)
