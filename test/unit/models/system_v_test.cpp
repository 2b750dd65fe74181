#include "targets/machines/system_v.h"

#include <gtest/gtest.h>

namespace cem::system_v {
namespace {

using enum RegisterKind;

em::ValueType typeOf(const std::string& text) { return em::Signature::parse(text + "()", 8).result; }

TEST(SystemV, EachEightbyteHasItsOwnClass) {
  EXPECT_EQ(classifyArgument(typeOf("{16.8,f8@0,p@8}")), (Eightbytes{Vector, General}));
}

TEST(SystemV, AnIntegerOutweighsAFloat) {
  EXPECT_EQ(classifyArgument(typeOf("{8.4,f4@0,i4@4}")), (Eightbytes{General, None}));
}

TEST(SystemV, ALargeRecordIsInMemoryThoughItListsItsMembers) {
  EXPECT_EQ(classifyArgument(typeOf("{24.8,f8@0,f8@8,f8@16}")), inMemory);
}

TEST(SystemV, TheX87CarriesResultsButNoArguments) {
  EXPECT_EQ(classifyResult(typeOf("c16")), (Eightbytes{X87, X87}));
  EXPECT_EQ(classifyArgument(typeOf("f16")), inMemory);
}

TEST(SystemV, AnArgumentGetsAllItsRegistersOrNone) {
  ArgumentRegisters registers(typeOf("{32.8}"));
  EXPECT_TRUE(registers.take({General, General}));
  EXPECT_TRUE(registers.take({General, General}));
  EXPECT_FALSE(registers.take({General, General}));
  EXPECT_TRUE(registers.take({General, None}));
}

}  // namespace
}  // namespace cem::system_v
