cem_library(sexp cem_support)
