cem_library(adaptation cem_startup)
