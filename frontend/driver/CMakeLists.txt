cem_library(driver
  cem_ack cem_ast cem_em cem_interpreter cem_libc_index cem_lint cem_lower cem_models cem_optimiser cem_scexp cem_sclp
  cem_sexp Threads::Threads)
file(GLOB_RECURSE tools CONFIGURE_DEPENDS ../tools/*.cpp)
target_sources(cem_driver PRIVATE ${tools})
target_compile_definitions(cem_driver PRIVATE CEM_VERSION="${PROJECT_VERSION}")

add_subdirectory(main)
