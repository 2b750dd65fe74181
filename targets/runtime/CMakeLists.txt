# What the interpreter and native programs of the portable models share. The headers that a native program
# includes need nothing but the host's C library, and the monitor is a library of its own for that reason.
add_subdirectory(monitor)
cem_library(startup cem_em cem_sema)
