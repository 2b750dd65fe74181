#include "utils/support/process.h"

#include <gtest/gtest.h>

#include <csignal>

namespace cem {
namespace {

TEST(ChildProcess, ExitsWithTheResultOfItsBody) {
  const ChildProcess::Ending ending = ChildProcess("child", [] { return 3; }).wait();
  EXPECT_EQ(ending.status, 3);
  EXPECT_EQ(ending.signal, 0);
}

TEST(ChildProcess, TellsWhichSignalEndedIt) {
  ChildProcess child("child", [] { return pause(); });
  child.kill();
  EXPECT_EQ(child.wait().signal, SIGKILL);
}

}  // namespace
}  // namespace cem
