cem_library(ast cem_c)
