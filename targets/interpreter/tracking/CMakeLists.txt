cem_library(tracking cem_handlers)

# These are handlers too, so they need the same options.
get_target_property(handler_options cem_handlers COMPILE_OPTIONS)
target_compile_options(cem_tracking PRIVATE ${handler_options})
