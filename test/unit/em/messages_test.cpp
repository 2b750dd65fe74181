#include <gtest/gtest.h>

#include <array>
#include <random>

#include "em/messages/debug.h"
#include "em/messages/property.h"
#include "em/messages/signature.h"
#include "em/verify/verifier.h"
#include "utils/support/error.h"

namespace cem::em {
namespace {

class MessageRoundTrip : public testing::Test {
 protected:
  static constexpr int rounds = 200;

  std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(random_() % limit); }
  bool coin() { return below(2) == 1; }
  std::int64_t offset() { return std::int64_t{below(2000)} - 1000; }
  std::uint32_t power() { return 1U << below(5); }
  std::string name() { return "n" + std::to_string(below(1000)); }

  template <class Kind>
  void expectSame(const Kind& message) {
    const Line line = mes::write(module_, message);
    EXPECT_TRUE(mes::read<Kind>(module_, line) == message) << "mes " << static_cast<int>(Kind::number);
    EXPECT_FALSE(mes::read<mes::Wrapping>(module_, line));
  }

  ValueType scalar() {
    if (below(4) == 0) return ValueType::scalar(ValueKind::Pointer, 8);
    if (below(4) == 0) return ValueType::scalar(ValueKind::Bool, 1);
    constexpr std::array kinds{ValueKind::Signed, ValueKind::Unsigned, ValueKind::Float};
    return ValueType::scalar(kinds[below(kinds.size())], power());
  }

  ValueType valueType() {
    if (coin()) return below(4) == 0 ? ValueType::complex(power()) : scalar();
    ValueType record{ValueKind::Record, 0, power(), {}, coin(), coin()};
    for (std::uint32_t count = below(6); count > 0; --count) {
      const ValueType member = scalar();
      record.leaves.push_back({member.kind, member.size, record.size});
      if (coin()) record.leaves.back().bitWidth = below(64);
      record.size += member.size;
    }
    return record;
  }

  Module module_;
  std::mt19937 random_{1};
};

TEST_F(MessageRoundTrip, MessagesOfTheCode) {
  for (int round = 0; round < rounds; ++round) {
    const std::string text = name();
    expectSame(mes::Sizes{power(), power()});
    expectSame(mes::Register{offset(), power(), static_cast<RegisterClass>(below(4)), below(100)});
    expectSame(mes::Register{.endsList = true});
    expectSame(mes::ParameterBytes{below(100)});
    expectSame(mes::Model{text});
    expectSame(mes::MemorySlot{offset(), below(100), power()});
    expectSame(mes::Signature{text});
    expectSame(mes::DynamicStack{power() / 2});
    expectSame(mes::Position{below(1000), below(80)});
    expectSame(mes::Position{below(1000), below(80), text});
    expectSame(mes::Likely{coin()});
    expectSame(mes::Volatile{});
  }
}

TEST_F(MessageRoundTrip, EveryProperty) {
  for (std::size_t index = 0; index < propertyKindCount; ++index) {
    const auto kind = static_cast<PropertyKind>(index);
    mes::Property property{coin() ? module_.dataNamed(name()) : module_.procedureNamed(name()), kind};
    const PropertyValue value = valueTakenBy(kind);
    if (value == PropertyValue::Alignment || value == PropertyValue::Count) property.amount = power();
    if (value == PropertyValue::Text) property.text = "hidden";
    if (value == PropertyValue::Name) property.target = module_.dataNamed(name());
    expectSame(property);
  }
}

TEST_F(MessageRoundTrip, DebugDescriptions) {
  for (int round = 0; round < rounds; ++round) {
    const auto kind = static_cast<DebugKind>(below(static_cast<std::size_t>(DebugKind::Enum) + 1));
    mes::DebugType type{below(50), kind, name(), offset(), below(50)};
    for (std::uint32_t count = below(4); count > 0; --count) {
      if (kind == DebugKind::Array) type.length = below(100);
      if (kind == DebugKind::Function) type.parameters.push_back(below(50));
      if (kind == DebugKind::Enum) type.enumerators.push_back({name(), offset()});
      if (kind == DebugKind::Struct || kind == DebugKind::Union)
        type.members.push_back({name(), below(50), below(500), below(32)});
    }
    expectSame(type);
    const mes::DebugName named{type.name, type.id, "file.c", below(1000)};
    const Operand place = coin() ? Operand::integer(offset()) : Operand::data(module_.newDataLabel());
    expectSame(mes::DebugProcedure{named});
    expectSame(mes::DebugVariable{named, place, coin()});
    expectSame(mes::DebugScope{coin()});
  }
}

TEST_F(MessageRoundTrip, Signatures) {
  for (int round = 0; round < rounds; ++round) {
    Signature signature{coin() ? valueType() : ValueType{}, {}, 0, coin()};
    for (std::uint32_t count = below(5); count > 0; --count) signature.arguments.push_back(valueType());
    const std::size_t all = signature.arguments.size();
    signature.fixedCount = signature.isVariadic ? below(all + 1) : all;
    EXPECT_TRUE(Signature::parse(signature.text(), 8) == signature) << signature.text();
  }
}

TEST(Signature, ALargeRecordNeedNotListItsMembers) {
  const ValueType record = Signature::parse("v({32.8})", 8).arguments.at(0);
  EXPECT_EQ(record.size, 32U);
  EXPECT_TRUE(record.leaves.empty());
}

TEST(Signature, MalformedTextIsAnError) {
  for (const char* text : {"", "v", "v(", "v(i3)", "v(i4,)", "v()x", "v({4.3})", "v({4.4,i4@2})",
                           "v({4.4,u1@0:})", "v(...,...)", "v(f0)"}) {
    EXPECT_THROW(Signature::parse(text, 8), Error) << text;
  }
}

/// What the verifier says of a module that has just this message.
template <class... Operands>
std::string complaintAbout(Module& module, Message message, const Operands&... operands) {
  module.lines = {mes::compose(module, message, operands...)};
  try {
    Verifier().check(module);
  } catch (const InvalidModule& fault) {
    return fault.reason;
  }
  return "none";
}

TEST(MalformedMessage, NamesTheArgument) {
  Module module;
  const Operand three = Operand::integer(3);
  EXPECT_EQ(complaintAbout(module, Message::Position, three),
            "argument 2 of 'mes 106' is missing or malformed");
  EXPECT_EQ(complaintAbout(module, Message::Model, three), "argument 1 of 'mes 100' is missing or malformed");
  EXPECT_EQ(complaintAbout(module, Message::MemorySlot, three, three, three),
            "argument 3 of 'mes 101' is missing or malformed");
}

TEST(MalformedMessage, NamesAnUnknownProperty) {
  Module module;
  EXPECT_EQ(complaintAbout(module, Message::Property, Operand::procedure(module.procedureNamed("f")),
                           module.string("warm")),
            "there is no property 'warm'");
}

}  // namespace
}  // namespace cem::em
