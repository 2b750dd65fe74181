cem_library(driver
  cem_ast cem_em cem_interpreter cem_libc_index cem_lint cem_lower cem_models cem_optimiser cem_scexp cem_sclp cem_sexp
  Threads::Threads)
target_compile_definitions(cem_driver PRIVATE CEM_VERSION="${PROJECT_VERSION}")

# Each file of main/ is a program: cem_cc.cpp is cem-cc.
file(GLOB mains CONFIGURE_DEPENDS main/*.cpp)
foreach(main IN LISTS mains)
  cmake_path(GET main STEM name)
  string(REPLACE _ - name ${name})
  cem_program(${name} ${main} cem_driver)
endforeach()
