# find_package(cem) defines the libraries cem::NAME, of which cem::driver brings the whole compiler, and
# cem_SHARE_DIR, the folder of the standard headers and the C library.

include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/cem-targets.cmake)
get_filename_component(cem_SHARE_DIR ${CMAKE_CURRENT_LIST_DIR}/../../../share/cem ABSOLUTE)
