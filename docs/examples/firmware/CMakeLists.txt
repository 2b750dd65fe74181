# An ordinary project, which knows nothing of cem.
cmake_minimum_required(VERSION 3.21)
project(sensor C)

add_library(battery battery.c)

enable_testing()
add_executable(test_battery test_battery.c)
target_link_libraries(test_battery battery)
add_test(NAME battery COMMAND test_battery)
