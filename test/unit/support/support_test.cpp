#include <gtest/gtest.h>

#include <random>

#include "utils/support/diagnostics.h"
#include "utils/support/identifier_lookup.h"
#include "utils/support/source_manager.h"
#include "utils/support/spelling_suggester.h"
#include "utils/support/stack.h"
#include "utils/support/text_encoding.h"
#include "utils/support/unicode.h"

namespace cem {
namespace {

using namespace std::string_view_literals;

TEST(IdentifierTable, BothWaysInFindOneRecordWhateverFollowsTheName) {
  IdentifierTable table;
  std::mt19937 random(1);
  for (int round = 0; round < 20000; ++round) {
    std::string text(2 * scanPadding, ' ');
    for (char& byte : text) byte = "ab"[random() % 2];
    const std::string_view name(text.data(), 1 + (random() % scanPadding));
    Identifier* record =
        name.size() < vectorWidth ? table.internShort(name.data(), name.size()) : table.internPadded(name);
    ASSERT_EQ(record->name(), name);
    ASSERT_EQ(table.find(std::string(name)), record);
  }
  EXPECT_EQ(table.find("absent"), nullptr);
}

TEST(SourceManager, PositionsAgreeWithCountingByHand) {
  std::mt19937 random(2);
  std::string text;
  while (text.size() < 5000)
    text += std::string(random() % 4 == 0 ? random() % 600 : random() % 3, 'x') + '\n';
  SourceManager sources;
  const SourceFile& file = sources.addText("text", text);
  Position expected{"text", 1, 1};
  for (std::size_t offset = 0; offset <= text.size(); ++offset) {
    const Position position = sources.position(file.start.advancedBy(offset));
    ASSERT_EQ(position.line, expected.line);
    ASSERT_EQ(position.column, expected.column++);
    if (text[offset] == '\n') expected = {"text", expected.line + 1, 1};
  }
}

TEST(SourceManager, GeneratedTextStandsForItsOrigins) {
  SourceManager sources;
  const SourceLoc written = sources.addText("written", "a\nb\n").start;
  const SourceFile& made =
      sources.addGenerated("made", "one two", {{0, written}, {4, written.advancedBy(2)}});
  EXPECT_EQ(sources.position(made.start.advancedBy(3)).line, 1U);
  EXPECT_EQ(sources.position(made.start.advancedBy(5)).line, 2U);
  EXPECT_EQ(sources.position(made.start).file, "written");
}

TEST(Diagnostics, MessagesComeInSourceOrderWithTheirNotes) {
  SourceManager sources;
  const SourceLoc start = sources.addText("f", "a b").start;
  std::string printed;
  Diagnostics diagnostics(sources, [&](std::string_view text) { printed += text; });
  diagnostics.error(start.advancedBy(2), "later");
  diagnostics.note(start, "its note");
  diagnostics.warning(Warning::Undef, start, "is off");
  diagnostics.note(start, "is off too");
  diagnostics.error(start, "earlier");
  diagnostics.flush();
  EXPECT_LT(printed.find("earlier"), printed.find("later"));
  EXPECT_LT(printed.find("later"), printed.find("its note"));
  EXPECT_EQ(printed.find("is off"), std::string::npos);
}

TEST(TextEncoding, GivesUtf8WithNewlines) {
  EXPECT_EQ(decodeText("a\r\nb\rc\n\r\n"), "a\nb\nc\n\n");
  EXPECT_EQ(decodeText("\xEF\xBB\xBFx"), "x");
  EXPECT_EQ(decodeText("\xFF\xFEx\0\x3D\xD8\x00\xDE"sv), "x\U0001F600");
  EXPECT_EQ(decodeText("\0x\0\xE9"sv), "x\u00E9");
  EXPECT_EQ(decodeText("x\n\x1Athe rest of the record"), "x\n");
  EXPECT_FALSE(needsDecoding("\"\xE9\x1A\";\n"));
}

TEST(Unicode, EncodingAndDecodingAreInverses) {
  for (char32_t code = 0; code <= greatestCodePoint; code += 31) {
    std::string text;
    appendUtf8(text, code);
    const std::optional<DecodedCharacter> decoded = decodeUtf8(text);
    ASSERT_EQ(decoded.has_value(), isUnicodeScalar(code));
    ASSERT_TRUE(!decoded || (decoded->code == code && decoded->length == text.size()));
  }
  EXPECT_FALSE(decodeUtf8("\xC0\x80"));
}

TEST(SpellingSuggester, PicksTheNearestWordIfAnyIsNear) {
  SpellingSuggester suggester("lenght");
  suggester.consider("width");
  EXPECT_EQ(suggester.best(), "");
  suggester.consider("lengths");
  suggester.consider("length");
  EXPECT_EQ(suggester.best(), "length");
}

TEST(LargeStack, ExceptionsPassThrough) {
  EXPECT_THROW(runOnLargeStack([] { throw Error("inside"); }), Error);
}

}  // namespace
}  // namespace cem
