cem_library(translator cem_handlers cem_em cem_sema)
