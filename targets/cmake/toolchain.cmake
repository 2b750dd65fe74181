# Builds a CMake project's C for one of cem's models, so that ctest runs its tests as that machine would:
#
#   cmake -B build-msp430 --toolchain PREFIX/share/cem/cmake/toolchain.cmake -DCEM_MODEL=msp430
#
# docs/firmware.md is the guide. With CEM_TARGET it makes real code instead, as docs/cross-compiling.md says.

set(CEM_MODEL msp430 CACHE STRING "A name from 'cem --list-models', or options such as -mmcu=atmega328p")
set(CEM_TARGET "" CACHE STRING "A name from 'cem --list-targets', perhaps with options such as -mcpu=cortex-m0")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CEM_TARGET)
if(CEM_TARGET)
  set(CEM_MODEL "--target=${CEM_TARGET}")
endif()
option(CEM_CHECK "Stop programs at undefined behaviour" ON)
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CEM_MODEL CEM_CHECK)

# CMake keeps a build folder's first compiler, and would go on testing the old model without a word.
if(DEFINED CEM_SETTINGS AND NOT CEM_SETTINGS STREQUAL "${CEM_MODEL}, ${CEM_CHECK}")
  message(FATAL_ERROR "CEM_MODEL and CEM_CHECK are ${CEM_SETTINGS} in this build folder; use another, or --fresh")
endif()

get_filename_component(cem_programs ${CMAKE_CURRENT_LIST_DIR}/../../../bin ABSOLUTE)

if(CEM_MODEL STREQUAL host)
  set(CEM_SETTINGS "${CEM_MODEL}, ${CEM_CHECK}" CACHE INTERNAL "")
  set(CMAKE_C_COMPILER ${cem_programs}/cem-cc)
  return()
endif()

separate_arguments(cem_options UNIX_COMMAND "${CEM_MODEL}")
if(NOT cem_options MATCHES "^-")
  string(PREPEND cem_options -m)
endif()
execute_process(COMMAND ${cem_programs}/cem ${cem_options} -dM -E -x c /dev/null
  OUTPUT_VARIABLE cem_macros ERROR_VARIABLE cem_complaint)
if(NOT cem_macros MATCHES "__SIZEOF_POINTER__")
  message(FATAL_ERROR "CEM_MODEL '${CEM_MODEL}' does not work with ${cem_programs}/cem: ${cem_complaint}")
endif()
set(CEM_SETTINGS "${CEM_MODEL}, ${CEM_CHECK}" CACHE INTERNAL "")

if(CEM_TARGET)
  set(CMAKE_SYSTEM_NAME Generic)
  if(CEM_TARGET MATCHES linux)
    set(CMAKE_SYSTEM_NAME Linux)
  endif()
  string(REGEX MATCH "^[^- ]*" CMAKE_SYSTEM_PROCESSOR "${CEM_TARGET}")
  set(CMAKE_C_COMPILER ${cem_programs}/cem-cc ${cem_options})
  if(CEM_TARGET MATCHES "^msp430")
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  endif()
  set(CMAKE_CROSSCOMPILING_EMULATOR
    /bin/sh -c "exec '${cem_programs}/cem' ${CEM_MODEL} --run \"$0\" -- \"$@\"")
  return()
endif()

if(NOT cem_options MATCHES "(^|;)-[mV]")
  list(PREPEND cem_options -mem44)
endif()
if(CEM_CHECK)
  list(APPEND cem_options --check)
endif()

# CMake takes cem-cc for GCC, whose options it has.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER ${cem_programs}/cem-cc ${cem_options})
# A program runs by itself, but try_run and test discovery need to be told so.
set(CMAKE_CROSSCOMPILING_EMULATOR /usr/bin/env)
