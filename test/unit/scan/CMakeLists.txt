# The scanners' fallback for processors without SSE2. No library is linked, since they hold the other form.
cem_unit_test(scan)
target_include_directories(scan_test PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(scan_test PRIVATE -U__SSE2__)
