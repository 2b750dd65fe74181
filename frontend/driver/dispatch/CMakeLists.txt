cem_library(driver_dispatch cem_tools cem_sexp)
target_compile_definitions(cem_driver_dispatch PRIVATE CEM_VERSION="${PROJECT_VERSION}")
