#include "utils/support/byte_scan.h"

#include <gtest/gtest.h>

#include <numeric>
#include <random>
#include <string>

namespace cem {
namespace {

TEST(PortableScan, FindsWhatASearchOfEachByteFinds) {
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    std::string text(random() % 200, ' ');
    for (char& byte : text) byte = static_cast<char>(1 + (random() % UCHAR_MAX));
    const std::size_t expected = std::min(text.find_first_of("/\xE9"), text.size());
    text.append(scanPadding, '\0');
    ASSERT_EQ((findFirst<'/', '\xE9'>(text.c_str())), text.c_str() + expected);
  }
}

TEST(PortableScan, SumsBytesBeyondWhatOneHolds) {
  std::array<signed char, vectorWidth> bytes{};
  std::iota(bytes.begin(), bytes.end(), 100);
  EXPECT_EQ(sumOfBytes(loadVector(bytes.data())), 1720U);
}

}  // namespace
}  // namespace cem
