# What all of the project's libraries and programs have in common.

function(cem_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${CEM_WERROR}>:-Werror>)
  # Clang finds deprecated calls inside libstdc++ 12's own stable_sort.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
endfunction()

# cem_sources(VARIABLE) lists the .cpp files at and below the current folder, less those of folders that have a
# CMakeLists.txt of their own.
function(cem_sources variable)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  file(GLOB_RECURSE others CONFIGURE_DEPENDS */CMakeLists.txt)
  list(REMOVE_ITEM others ${CMAKE_CURRENT_SOURCE_DIR}/CMakeLists.txt)
  foreach(other IN LISTS others)
    cmake_path(GET other PARENT_PATH folder)
    file(GLOB_RECURSE foreign ${folder}/*.cpp)
    list(REMOVE_ITEM sources ${foreign} "")
  endforeach()
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# cem_library(NAME [DEPENDENCY...]) makes the library cem_NAME from the current folder.
function(cem_library name)
  cem_sources(sources)
  add_library(cem_${name} STATIC ${sources})
  add_library(cem::${name} ALIAS cem_${name})
  set_target_properties(cem_${name} PROPERTIES EXPORT_NAME ${name})
  set_property(GLOBAL APPEND PROPERTY CEM_LIBRARIES cem_${name})
  target_compile_features(cem_${name} PUBLIC cxx_std_20)
  target_include_directories(cem_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/cem>)
  # Debian has {fmt} only as a shared library, some of whose names Clang mangles differently.
  if(CEM_STATIC OR CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    target_link_libraries(cem_${name} PUBLIC ${ARGN} fmt::fmt-header-only)
  else()
    target_link_libraries(cem_${name} PUBLIC ${ARGN} fmt::fmt)
  endif()
  cem_warnings(cem_${name})
endfunction()

# cem_program(NAME MAIN [DEPENDENCY...]) makes bin/NAME. One that loads shared libraries says DYNAMIC.
function(cem_program name main)
  cmake_parse_arguments(PARSE_ARGV 2 program DYNAMIC "" "")
  add_executable(${name} ${main})
  set_property(GLOBAL APPEND PROPERTY CEM_PROGRAMS ${name})
  target_link_libraries(${name} PRIVATE ${program_UNPARSED_ARGUMENTS})
  if(CEM_STATIC AND NOT program_DYNAMIC)
    target_link_options(${name} PRIVATE -static)
  endif()
  cem_warnings(${name})
endfunction()
