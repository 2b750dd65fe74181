# Builds for finding memory errors and undefined behaviour in cem itself.

option(CEM_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(CEM_FUZZ "Also build the libFuzzer programs of utils/fuzzers; needs Clang" OFF)

if(CEM_SANITIZE OR CEM_FUZZ)
  set(CEM_STATIC OFF)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

if(CEM_FUZZ)
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    message(FATAL_ERROR "CEM_FUZZ needs libFuzzer: configure with -DCMAKE_CXX_COMPILER=clang++-19")
  endif()
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fsanitize=fuzzer-no-link>)
endif()
