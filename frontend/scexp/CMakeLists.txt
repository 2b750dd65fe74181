cem_library(scexp cem_sexp cem_ast cem_c)
