# cem-clang, which needs Clang 19's libTooling.

find_program(CEM_LLVM_CONFIG llvm-config-19 HINTS ${LLVM_ROOT}/bin)
if(CEM_LLVM AND CEM_LLVM_CONFIG)
  execute_process(COMMAND ${CEM_LLVM_CONFIG} --prefix OUTPUT_VARIABLE llvm OUTPUT_STRIP_TRAILING_WHITESPACE)
  find_library(CEM_CLANG_LIBRARY clang-cpp PATHS ${llvm}/lib NO_DEFAULT_PATH)
  find_library(CEM_LLVM_LIBRARY NAMES LLVM-19 LLVM PATHS ${llvm}/lib NO_DEFAULT_PATH)
endif()
if(NOT (CEM_CLANG_LIBRARY AND CEM_LLVM_LIBRARY AND EXISTS "${llvm}/include/clang/Tooling/Tooling.h"))
  message(STATUS "Leaving out cem-clang, which needs the libraries of Clang 19")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
cem_program(cem-clang "${sources}" DYNAMIC cem_models ${CEM_CLANG_LIBRARY} ${CEM_LLVM_LIBRARY})
target_include_directories(cem-clang SYSTEM PRIVATE ${llvm}/include)
target_compile_definitions(cem-clang PRIVATE
  CEM_VERSION="${PROJECT_VERSION}" CEM_CLANG_RESOURCES="${llvm}/lib/clang/19")
set_target_properties(cem-clang PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
# Its time is spent inside Clang, so to optimise it would only slow the build.
target_compile_options(cem-clang PRIVATE -O0)
