# The C library is compiled when a program needs it, so building it is only to lay out its files in share/cem
# and to index the names that each source defines.

cem_library(libc_index cem_support)

set(share ${PROJECT_BINARY_DIR}/share/cem)
file(GLOB_RECURSE library_files CONFIGURE_DEPENDS ack/* freestanding/* include/* source/* vendor/*
  ../runtime/monitor/calls.h)

# The list changes when a file goes away, which no time stamp would show.
file(CONFIGURE OUTPUT files.txt CONTENT "${library_files}")

add_custom_command(
  OUTPUT ${share}/libc/index
  COMMAND ${CMAKE_COMMAND} -DSHARE=${share} -P ${CMAKE_CURRENT_SOURCE_DIR}/lay_out.cmake
  DEPENDS ${library_files} lay_out.cmake ${CMAKE_CURRENT_BINARY_DIR}/files.txt
  COMMENT "Laying out and indexing the C library")
add_custom_target(cem-libc ALL DEPENDS ${share}/libc/index)

# Whoever builds the compiler alone gets its headers too.
add_dependencies(cem_models cem-libc)
