cem_library(translator cem_tracking cem_monitor cem_startup cem_em cem_sema)
