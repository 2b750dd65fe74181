cem_library(lint cem_sema)
