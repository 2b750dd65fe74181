#include "frontend/driver/driver.h"

#include <algorithm>
#include <cstdio>

#include "frontend/driver/compilation/jobs.h"
#include "utils/support/heap.h"
#include "utils/support/stack.h"

namespace cem {

int runMain(int argc, char** argv, const MainFunction& body) {
  int status = 1;
  preferHugePages();
  try {
    const std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
    runOnLargeStack([&] { status = body(arguments); });
  } catch (const std::exception&) {
    std::fputs(describeFailure().c_str(), stderr);
  }
  return status;
}

}  // namespace cem
