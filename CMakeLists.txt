cmake_minimum_required(VERSION 3.25)
project(cem VERSION 0.1.0 DESCRIPTION "A retargetable C compiler that emits EM" LANGUAGES C CXX)

option(CEM_STATIC "Link the programs statically, which halves their start-up time" ON)
option(CEM_LLVM "Build cem-llvm and cem-clang where LLVM 19 is found" ON)
option(CEM_WERROR "Treat compiler warnings as errors" ON)
option(CEM_TESTS "Build the tests" ON)
option(CMAKE_UNITY_BUILD "Compile each library as one unit, so that calls inline across its files" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
include(utils/cmake/sanitizers.cmake)
include(utils/cmake/targets.cmake)

# Each library uses only those above it.
foreach(folder
    utils/support
    preprocessor
    sema sema/lint
    em em/lower em/optimiser
    targets targets/interpreter targets/libc targets/llvm targets/clang
    frontend/c frontend/sexp frontend/ast frontend/scexp frontend/sclp frontend/driver
    utils/fuzzers)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
file(GLOB folder_lists CONFIGURE_DEPENDS */CMakeLists.txt */*/CMakeLists.txt utils/cmake/*.cmake)

if(CEM_TESTS AND EXISTS ${PROJECT_SOURCE_DIR}/test/CMakeLists.txt)
  add_subdirectory(test)
endif()
include(utils/cmake/install.cmake OPTIONAL)
