cem_unit_test(macros cem_models)
