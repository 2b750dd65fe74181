cmake_minimum_required(VERSION 3.25)
project(procedures CXX)

find_package(cem 0.1 REQUIRED)

add_executable(procedures procedures.cpp)
target_link_libraries(procedures PRIVATE cem::driver)
target_compile_definitions(procedures PRIVATE CEM_SHARE_DIR="${cem_SHARE_DIR}")
