cem_library(translator cem_handlers cem_monitor cem_em cem_sema)
