cem_library(handlers)

# Each handler ends by calling the next, and GCC 12 has no way to demand a tail call. So the handlers are
# optimised in every build type, and without the instrumentation that would keep their frames alive.
target_compile_options(cem_handlers PRIVATE
  -O2 -g0 -foptimize-sibling-calls -fno-sanitize=all -fno-stack-protector -fno-exceptions
  -fno-asynchronous-unwind-tables -fno-math-errno -ffp-contract=off -fno-tree-vectorize -falign-functions=64)
