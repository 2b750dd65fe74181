# cem-llvm, and the library that programs of the portable models are linked with. Both need LLVM 19.

find_program(CEM_LLVM_CONFIG llvm-config-19 HINTS ${LLVM_ROOT}/bin)
function(ask_llvm answer)
  execute_process(COMMAND ${CEM_LLVM_CONFIG} ${ARGN} OUTPUT_VARIABLE text ERROR_QUIET)
  separate_arguments(text UNIX_COMMAND "${text}")
  set(${answer} ${text} PARENT_SCOPE)
endfunction()

if(CEM_LLVM AND CEM_LLVM_CONFIG AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  ask_llvm(llvm_headers --includedir)
endif()
if(NOT EXISTS "${llvm_headers}/llvm/IR/IRBuilder.h")
  message(STATUS "Leaving out cem-llvm, which needs LLVM 19 on x86-64")
  return()
endif()

# To load the shared library takes twice as long as all the rest of a small compilation.
foreach(processor x86 aarch64 arm avr msp430 powerpc riscv webassembly)
  list(APPEND llvm_parts ${processor}codegen ${processor}asmparser)
endforeach()
ask_llvm(llvm_libraries --link-static --libfiles ${llvm_parts} passes)
find_library(CEM_ZLIB libz.so.1)
find_library(CEM_ZSTD libzstd.so.1)
if(llvm_libraries AND CEM_ZLIB AND CEM_ZSTD)
  list(APPEND llvm_libraries ${CEM_ZLIB} ${CEM_ZSTD} -no-pie -Wl,--gc-sections)
else()
  ask_llvm(llvm_libraries --link-shared --libfiles)
endif()

add_subdirectory(avr)
file(GLOB sources CONFIGURE_DEPENDS *.cpp abi/*.cpp native/*.cpp portable/*.cpp
  processor/*.cpp processor/*/*.cpp)
cem_program(cem-llvm "${sources}" DYNAMIC cem_adaptation cem_avr cem_em cem_models cem_sema cem_startup ${llvm_libraries})
target_include_directories(cem-llvm SYSTEM PRIVATE ${llvm_headers})
set_target_properties(cem-llvm PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
# Nearly all of its time is spent inside LLVM, so to optimise it further would only slow the build.
target_compile_options(cem-llvm PRIVATE $<$<CONFIG:Release>:-O1>)
# GCC misreads the `operator new` of LLVM's instructions.
target_compile_options(cem-llvm PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-mismatched-new-delete>)
if(NOT CMAKE_UNITY_BUILD)
  target_precompile_headers(cem-llvm PRIVATE ir.h)
  target_compile_options(cem-llvm PRIVATE -Wno-ignored-gch)  # clang-tidy cannot read what GCC precompiles.
endif()

# gdb's printers go into each program that is built with -g, and into share/cem for cem-gdb.
configure_file(gdb/printers.py ${PROJECT_BINARY_DIR}/share/cem/gdb/printers.py COPYONLY)
configure_file(gdb/cem-gdb ${PROJECT_BINARY_DIR}/bin/cem-gdb COPYONLY)
install(PROGRAMS gdb/cem-gdb DESTINATION bin)
file(READ gdb/printers.py printers)
file(CONFIGURE OUTPUT printers.py.inc CONTENT "R\"python(@printers@)python\"\n" @ONLY)
target_include_directories(cem-llvm PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

# Users' programs are linked with this and the C library alone, whatever flags cem itself is built with.
file(GLOB runtime_sources CONFIGURE_DEPENDS runtime/*.cpp ../runtime/monitor/*.cpp ../runtime/monitor/*/*.cpp)
add_library(cem_runtime STATIC ${runtime_sources})
target_include_directories(cem_runtime PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(cem_runtime PRIVATE
  -O2 -fno-exceptions -fno-rtti -fno-threadsafe-statics -fno-sanitize=all -fno-lto
  -U_FORTIFY_SOURCE -U_GLIBCXX_ASSERTIONS)
set_target_properties(cem_runtime PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/cem)
# The assembler miscomputes references to the absolute symbol cem_memory from the unit that defines it.
set_target_properties(cem_runtime PROPERTIES UNITY_BUILD OFF)
cem_warnings(cem_runtime)
add_dependencies(cem-llvm cem_runtime)
