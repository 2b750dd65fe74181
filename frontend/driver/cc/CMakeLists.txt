cem_library(driver_cc cem_driver_dispatch)
target_compile_definitions(cem_driver_cc PRIVATE CEM_VERSION="${PROJECT_VERSION}")
