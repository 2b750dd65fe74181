# `lit PATH...` in the build folder runs tests, and the target `check` builds and runs them all.

find_program(CEM_PYTHON python3 HINTS /usr/bin)
find_program(CEM_FILECHECK FileCheck HINTS /usr/lib/llvm-19/bin)
find_program(CEM_LIT NAMES lit.py lit HINTS /usr/lib/llvm-19/build/utils/lit)
find_package(GTest QUIET)
if(NOT (CEM_PYTHON AND CEM_FILECHECK AND CEM_LIT AND GTest_FOUND))
  message(STATUS "Leaving out the tests, which need Python, lit, FileCheck and GoogleTest")
  return()
endif()

cmake_path(GET CEM_FILECHECK PARENT_PATH llvm_tools)
configure_file(lit.in ${PROJECT_BINARY_DIR}/lit @ONLY)

add_custom_target(check
  COMMAND ${PROJECT_BINARY_DIR}/lit --succinct ${CMAKE_CURRENT_SOURCE_DIR}
  USES_TERMINAL)
get_property(programs GLOBAL PROPERTY CEM_PROGRAMS)
add_dependencies(check cem-libc ${programs})
if(TARGET ack-emulator)
  add_dependencies(check ack-emulator)
endif()

# cem_unit_test(NAME LIBRARY...) makes the GoogleTest program NAME_test from the files of unit/NAME.
function(cem_unit_test name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/test/unit/${name}/*.cpp)
  add_executable(${name}_test ${sources})
  target_link_libraries(${name}_test PRIVATE ${ARGN} GTest::gtest_main)
  target_compile_options(${name}_test PRIVATE -O0)
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test/unit)
  cem_warnings(${name}_test)
  add_dependencies(check ${name}_test)
endfunction()

# A folder tests the library of its name, unless it has a CMakeLists.txt that says otherwise.
file(GLOB_RECURSE unit_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/unit
  unit/*.cpp unit/CMakeLists.txt)
list(TRANSFORM unit_files REPLACE "/.*" "" OUTPUT_VARIABLE unit_folders)
list(REMOVE_DUPLICATES unit_folders)
foreach(folder IN LISTS unit_folders)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/unit/${folder}/CMakeLists.txt)
    add_subdirectory(unit/${folder})
  elseif(TARGET cem_${folder})
    cem_unit_test(${folder} cem_${folder})
  else()
    get_property(libraries GLOBAL PROPERTY CEM_LIBRARIES)
    cem_unit_test(${folder} ${libraries})
  endif()
endforeach()
