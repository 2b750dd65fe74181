#include "em/format/reader.h"

#include <gtest/gtest.h>

#include <random>
#include <string>

#include "em/format/writer.h"
#include "utils/support/error.h"

namespace cem::em {
namespace {

std::string randomBytes(std::mt19937_64& random) {
  std::string bytes(1 + random() % 12, '\0');
  for (char& byte : bytes) byte = static_cast<char>(random());
  return bytes;
}

/// Of any width, so that each encoding is met.
std::int64_t randomNumber(std::mt19937_64& random) {
  const auto bits = static_cast<std::int64_t>(random());
  return bits >> random() % 64;
}

Module randomModule(std::mt19937_64& random) {
  Module module;
  const auto label = static_cast<LabelId>(randomNumber(random));
  module.lines = {
      module.pseudo(Opcode::Mes, {Operand::integer(2), Operand::integer(8), Operand::integer(8)}),
      module.pseudo(Opcode::Pro,
                    {Operand::procedure(module.procedureNamed(randomBytes(random))), Operand::integer(0)}),
      {Opcode::Label, OperandKind::Label, 0, label},
      {Opcode::Loc, OperandKind::Integer, 0, randomNumber(random)},
      {Opcode::Ste, OperandKind::Data, module.dataNamed(randomBytes(random)), randomNumber(random)},
      {Opcode::Bra, OperandKind::Label, 0, label},
      {Opcode::Label, OperandKind::Data, module.dataNamed("." + std::to_string(random() % 70000)), 0},
      module.pseudo(Opcode::Rom, {module.string(randomBytes(random)), Operand::label(label),
                                  Operand{OperandKind::Signed, 8, 0, randomNumber(random)},
                                  Operand{OperandKind::Unsigned, 8, 0, randomNumber(random)}}),
      module.pseudo(Opcode::End, {})};
  return module;
}

TEST(Reader, GivesBackWhatEitherFormHolds) {
  for (unsigned seed = 0; seed < 500; ++seed) {
    std::mt19937_64 random(seed);
    const Module module = randomModule(random);
    const std::string text = toBytes(module, Format::Text);
    const std::string compact = toBytes(module, Format::Compact);
    ASSERT_EQ(toBytes(readModule("text", text), Format::Compact), compact) << text;
    ASSERT_EQ(toBytes(readModule("compact", compact), Format::Text), text);
  }
}

TEST(Reader, AcceptsOrReportsDamagedInput) {
  int reported = 0;
  for (unsigned seed = 0; seed < 2000; ++seed) {
    std::mt19937_64 random(seed);
    std::string bytes = toBytes(randomModule(random), seed % 2 == 0 ? Format::Text : Format::Compact);
    const std::size_t place = random() % bytes.size();
    bytes[place] = static_cast<char>(random());
    std::string message;
    try {
      readModule("damaged", bytes, [&](std::string_view text) { message += text; });
      continue;
    } catch (const Error& error) {
      message = error.what();
    } catch (const Abandoned&) {
      ASSERT_NE(message.find("error:"), std::string::npos);
    }
    ASSERT_TRUE(message.starts_with("damaged:")) << message;
    ++reported;
  }
  EXPECT_GT(reported, 500);
}

}  // namespace
}  // namespace cem::em
