# cem-llvm, and the library that programs of the portable models are linked with. Both need LLVM 19.

if(CEM_LLVM)
  find_path(CEM_LLVM_HEADERS llvm/IR/IRBuilder.h HINTS ${LLVM_ROOT}/include /usr/lib/llvm-19/include
    NO_CMAKE_SYSTEM_PATH)
  find_library(CEM_LLVM_LIBRARY LLVM-19 HINTS ${LLVM_ROOT}/lib /usr/lib/llvm-19/lib)
endif()
if(NOT (CEM_LLVM AND CEM_LLVM_HEADERS AND CEM_LLVM_LIBRARY AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64))
  message(STATUS "Leaving out cem-llvm, which needs LLVM 19 on x86-64")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp host/*.cpp portable/*.cpp)
cem_program(cem-llvm "${sources}" DYNAMIC cem_interpreter cem_em cem_sema ${CEM_LLVM_LIBRARY})
target_include_directories(cem-llvm SYSTEM PRIVATE ${CEM_LLVM_HEADERS})
set_target_properties(cem-llvm PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
# Nearly all of its time is spent inside LLVM, so to optimise it further would only slow the build.
target_compile_options(cem-llvm PRIVATE $<$<CONFIG:Release>:-O1>)
# GCC misreads the `operator new` of LLVM's instructions.
target_compile_options(cem-llvm PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-mismatched-new-delete>)
if(NOT CMAKE_UNITY_BUILD)
  target_precompile_headers(cem-llvm PRIVATE ir.h)
endif()

# Users' programs are linked with this and the C library alone, whatever flags cem itself is built with.
file(GLOB runtime_sources CONFIGURE_DEPENDS runtime/*.cpp ../interpreter/monitor/*.cpp)
add_library(cem_runtime STATIC ${runtime_sources})
target_include_directories(cem_runtime PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(cem_runtime PRIVATE
  -O2 -fno-exceptions -fno-rtti -fno-threadsafe-statics -fno-sanitize=all -fno-lto
  -U_FORTIFY_SOURCE -U_GLIBCXX_ASSERTIONS)
set_target_properties(cem_runtime PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/cem)
cem_warnings(cem_runtime)
add_dependencies(cem-llvm cem_runtime)
