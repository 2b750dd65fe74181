# Each file is a program: cem_cc.cpp is cem-cc.
file(GLOB mains CONFIGURE_DEPENDS *.cpp)
foreach(main IN LISTS mains)
  cmake_path(GET main STEM name)
  string(REPLACE _ - name ${name})
  cem_program(${name} ${main} cem_driver)
endforeach()
