cem_library(tools cem_driver_native)
