cem_library(monitor m)

# Stand-alone programs link this library, with a C compiler and as position-independent executables.
set_target_properties(cem_monitor PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(cem_monitor PRIVATE -fno-exceptions -fno-rtti)
