# Installation. The programs find share/cem and lib/cem from their own place, so the tree can be moved.

include(CMakePackageConfigHelpers)
set(install_files ${PROJECT_SOURCE_DIR}/utils/install)
get_property(programs GLOBAL PROPERTY CEM_PROGRAMS)
get_property(libraries GLOBAL PROPERTY CEM_LIBRARIES)

install(TARGETS ${programs} DESTINATION bin)
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/ DESTINATION share USE_SOURCE_PERMISSIONS)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/cem DESTINATION lib OPTIONAL)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/cem USE_SOURCE_PERMISSIONS)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/cem OPTIONAL)

# A program's --help is the one statement of its options: its manual page and its completion both come from that.
foreach(program IN LISTS programs)
  set(page ${PROJECT_BINARY_DIR}/share/man/man1/${program}.1)
  add_custom_command(
    OUTPUT ${page}
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${program}> -DVERSION=${PROJECT_VERSION} -DPAGE=${page}
      -P ${install_files}/manual_page.cmake
    DEPENDS ${program} ${install_files}/manual_page.cmake ${install_files}/manual_page.in
    COMMENT "Writing the manual page of ${program}")
  list(APPEND pages ${page})
  install(FILES ${install_files}/completion.bash DESTINATION share/bash-completion/completions RENAME ${program})
endforeach()
add_custom_target(cem-manual ALL DEPENDS ${pages})

# find_package(cem) offers the libraries that need neither LLVM nor Clang.
list(FILTER libraries EXCLUDE REGEX "llvm|clang")
install(TARGETS ${libraries} EXPORT cem DESTINATION lib)
install(EXPORT cem NAMESPACE cem:: FILE cem-targets.cmake DESTINATION lib/cmake/cem)
install(CODE "set(SOURCE \"${PROJECT_SOURCE_DIR}\")\nset(SCRATCH \"${PROJECT_BINARY_DIR}/forwarders\")")
install(SCRIPT ${install_files}/headers.cmake)
write_basic_package_version_file(cem-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${install_files}/cem-config.cmake ${PROJECT_BINARY_DIR}/cem-config-version.cmake
  DESTINATION lib/cmake/cem)

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The cem project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "cem compiles C for a machine that the command line describes, and runs the\nresult as that machine would.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, bash-completion")
if(TARGET cem-llvm)
  # Native programs are linked by the system's C compiler, with the system's library.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc, libc6-dev")
endif()
if(TARGET cem-clang)
  # Clang's own headers, for the files that cem-clang parses.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libclang-common-19-dev")
endif()
include(CPack)
