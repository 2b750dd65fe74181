cem_library(driver_compilation
  cem_adaptation cem_driver_options cem_ast cem_em cem_interpreter cem_libc_index cem_lint cem_lower cem_optimiser
  cem_scexp cem_sclp Threads::Threads)
