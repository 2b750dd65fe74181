# The toolchain file for users' projects, which finds cem from its place in share/cem.
foreach(file toolchain.cmake cross-cc)
  configure_file(cmake/${file} ${PROJECT_BINARY_DIR}/share/cem/cmake/${file} COPYONLY)
endforeach()
