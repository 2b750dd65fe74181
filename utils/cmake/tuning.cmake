# Tunes the libraries that take C to an object file, for the time and the memory of `cem-cc -c`.
#
# Most of what a small compilation holds in memory is cem's own code, because the kernel maps 64 KiB around each
# page that is touched. So the code that runs is kept small and in one place.

include(CheckLinkerFlag)

block()
  set(stages support preprocessor c sema lint lower em x86_64)
  set(drivers driver_compilation driver_native driver_options driver_cc models)
  set(release $<CONFIG:Release>)
  set(gcc_release $<AND:${release},$<CXX_COMPILER_ID:GNU>>)

  set(script LINKER:-T,${CMAKE_CURRENT_LIST_DIR}/rare_code.ld)
  check_linker_flag(CXX ${script} CEM_LINKER_INSERTS_SECTIONS)

  # These are linked first, so they also supply the instances of templates that all libraries share.
  foreach(program cem cem-cc)
    foreach(library IN LISTS stages drivers)
      target_sources(${program} PRIVATE $<TARGET_OBJECTS:cem_${library}>)
    endforeach()
    target_link_options(${program} PRIVATE LINKER:--gc-sections)
    if(CEM_STATIC AND CEM_LINKER_INSERTS_SECTIONS)
      target_link_options(${program} PRIVATE ${script})
    endif()
  endforeach()
  foreach(library IN LISTS stages drivers)
    target_compile_options(cem_${library} PRIVATE $<${release}:-ffunction-sections -fdata-sections>)
  endforeach()

  # Their code runs once. When it optimises for size, GCC takes some `optional`s for uninitialised.
  foreach(library IN LISTS drivers)
    target_compile_options(cem_${library} PRIVATE $<${gcc_release}:-Os -Wno-maybe-uninitialized>)
  endforeach()

  # A library is one large unit, which would use up GCC's allowance for inlining before the last accessor.
  foreach(library preprocessor c sema lower x86_64)
    target_compile_options(cem_${library} PRIVATE $<${gcc_release}:--param=inline-unit-growth=200>)
  endforeach()
  # The parser and sema are made of many short functions.
  foreach(library c sema)
    target_compile_options(cem_${library} PRIVATE $<${gcc_release}:--param=max-inline-insns-auto=40>)
  endforeach()
endblock()
