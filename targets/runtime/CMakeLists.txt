add_subdirectory(monitor)
