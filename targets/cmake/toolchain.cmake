# Builds a CMake project's C for one of cem's models, so that ctest runs its tests as that machine would:
#
#   cmake -B build-msp430 --toolchain PREFIX/share/cem/cmake/toolchain.cmake -DCEM_MODEL=msp430
#
# docs/firmware.md is the guide.

set(CEM_MODEL msp430 CACHE STRING "A name from 'cem --list-models', or the options from 'cem-clang model'")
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
if(NOT cem_macros MATCHES "__SIZEOF_POINTER__ ([0-9]+)")
  message(FATAL_ERROR "CEM_MODEL '${CEM_MODEL}' does not work with ${cem_programs}/cem: ${cem_complaint}")
endif()
set(CMAKE_C_SIZEOF_DATA_PTR ${CMAKE_MATCH_1})
set(CEM_SETTINGS "${CEM_MODEL}, ${CEM_CHECK}" CACHE INTERNAL "")
if(CEM_CHECK)
  list(APPEND cem_options --check)
endif()

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER ${CMAKE_CURRENT_LIST_DIR}/cross-cc ${cem_options})
# A program runs by itself, but try_run and test discovery need to be told so.
set(CMAKE_CROSSCOMPILING_EMULATOR /usr/bin/env)

# What CMake would look up for a compiler that it knows.
set(CMAKE_C_COMPILER_ID cem)
set(CMAKE_C_COMPILER_ID_RUN TRUE)
set(CMAKE_C_COMPILER_FORCED TRUE)
set(CMAKE_C_COMPILER_WORKS TRUE)
set(CMAKE_DEPFILE_FLAGS_C "-MD -MT <DEP_TARGET> -MF <DEP_FILE>")
set(CMAKE_INCLUDE_SYSTEM_FLAG_C "-isystem ")
set(CMAKE_C_FLAGS_RELEASE_INIT "-O2 -DNDEBUG")
set(CMAKE_C_FLAGS_RELWITHDEBINFO_INIT "-O2 -DNDEBUG")
set(CMAKE_C_FLAGS_MINSIZEREL_INIT "-Os -DNDEBUG")
set(CMAKE_C_STANDARD_DEFAULT 17)
set(CMAKE_C_EXTENSIONS_DEFAULT ON)
set(CMAKE_C_COMPILE_FEATURES
  c_std_90 c_std_99 c_std_11 c_std_17 c_function_prototypes c_restrict c_static_assert c_variadic_macros)
foreach(year 90 99 11 17)
  string(REPLACE 90 89 cem_standard ${year})
  set(CMAKE_C${year}_STANDARD_COMPILE_OPTION -std=c${cem_standard})
  set(CMAKE_C${year}_EXTENSION_COMPILE_OPTION -std=gnu${cem_standard})
endforeach()
