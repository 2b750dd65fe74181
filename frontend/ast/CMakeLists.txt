cem_library(ast cem_c cem_sexp)
