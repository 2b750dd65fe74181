# One libFuzzer program, bin/fuzz-parser, covers every parser; utils/fuzz-parsers runs it.
if(CEM_FUZZ)
  add_executable(fuzz-parser fuzz_parser.cpp)
  target_link_libraries(fuzz-parser PRIVATE cem_driver)
  target_link_options(fuzz-parser PRIVATE -fsanitize=fuzzer)
  cem_warnings(fuzz-parser)
endif()
