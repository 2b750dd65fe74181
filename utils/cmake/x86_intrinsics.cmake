# The x86 intrinsics are Clang 19's, where that is installed: its headers, and its tables of their builtins' types.
# Nothing of them is copied. share/cem/x86 gets a small file for each header, which includes Clang's.

find_path(CEM_CLANG_HEADERS x86intrin.h HINTS ${LLVM_ROOT}/lib/clang/19/include /usr/lib/llvm-19/lib/clang/19/include
  NO_DEFAULT_PATH)
find_path(CEM_CLANG_TABLES BuiltinsX86.def HINTS ${LLVM_ROOT}/include/clang/Basic /usr/lib/llvm-19/include/clang/Basic
  NO_DEFAULT_PATH)
if(NOT CEM_LLVM OR NOT CEM_CLANG_HEADERS OR NOT CEM_CLANG_TABLES)
  message(STATUS "Leaving out <immintrin.h> and its kin, which need Clang 19's headers and libclang-19-dev")
  return()
endif()

target_compile_definitions(cem_sema PRIVATE
  CEM_X86_BUILTINS="${CEM_CLANG_TABLES}/BuiltinsX86.def"
  CEM_X86_64_BUILTINS="${CEM_CLANG_TABLES}/BuiltinsX86_64.def")

block()
  set(folder ${PROJECT_BINARY_DIR}/share/cem/x86)
  foreach(own before_clang.h after_clang.h)
    configure_file(${PROJECT_SOURCE_DIR}/targets/libc/x86/${own} ${folder}/bits/${own} COPYONLY)
  endforeach()

  # These and all of Clang's that they include, which leaves out the headers of other processors.
  set(waiting x86intrin.h nmmintrin.h cpuid.h unwind.h)
  set(done)
  while(waiting)
    list(POP_FRONT waiting name)
    if(name IN_LIST done OR name MATCHES "^std" OR NOT EXISTS ${CEM_CLANG_HEADERS}/${name})
      continue()
    endif()
    list(APPEND done ${name})
    set(text "#include \"${CEM_CLANG_HEADERS}/${name}\"\n")
    if(name MATCHES "fp16|bf16|neconvert|^amx")
      set(text "/* cem has neither vectors of 16-bit floats nor tiles. */\n")
    elseif(name MATCHES "intrin")
      set(text "#include <bits/before_clang.h>\n${text}#include <bits/after_clang.h>\n")
    endif()
    file(CONFIGURE OUTPUT ${folder}/${name} CONTENT "${text}")
    file(STRINGS ${CEM_CLANG_HEADERS}/${name} included REGEX "^#include <")
    list(TRANSFORM included REPLACE "^#include <([^>]*)>.*" "\\1")
    list(APPEND waiting ${included})
  endwhile()
endblock()
