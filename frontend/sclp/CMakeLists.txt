cem_library(sclp cem_c cem_sexp)
