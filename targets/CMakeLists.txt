# The toolchain file for users' projects, which finds cem from its place in share/cem.
foreach(file toolchain.cmake cross-cc)
  configure_file(cmake/${file} ${PROJECT_BINARY_DIR}/share/cem/cmake/${file} COPYONLY)
endforeach()

# Meson's cross files, one for each microcontroller's model.
set(models avr msp430 msp430-large arm cortex riscv32)
set(families avr msp430 msp430 arm arm riscv32)
foreach(model family IN ZIP_LISTS models families)
  configure_file(cmake/meson.ini.in ${PROJECT_BINARY_DIR}/share/cem/meson/${model}.ini @ONLY)
endforeach()
