add_subdirectory(handlers)
add_subdirectory(tracking)
add_subdirectory(translator)
cem_library(interpreter cem_startup cem_translator)
