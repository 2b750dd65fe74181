cem_library(x86_64 cem_em cem_models)
