cmake_minimum_required(VERSION 3.25)
project(client CXX)

find_package(cem 0.1 REQUIRED)

set(released_libraries support preprocessor sema lint em lower optimiser models monitor handlers translator
  interpreter libc_index c sexp ast scexp sclp driver)
list(TRANSFORM released_libraries PREPEND cem::)

add_executable(client client.cpp)
target_compile_definitions(client PRIVATE INTERFACE="f53aa58/interface.inc")
target_compile_options(client PRIVATE -w)
target_link_libraries(client PRIVATE ${released_libraries})
