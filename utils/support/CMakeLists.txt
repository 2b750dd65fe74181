cem_library(support Threads::Threads)
