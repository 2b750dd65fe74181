cem_library(avr cem_support)
