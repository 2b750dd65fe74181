#include "utils/support/option_reader.h"

#include <gtest/gtest.h>

#include <array>

#include "utils/support/error.h"

namespace cem {
namespace {

using Words = std::vector<std::string>;

template <char Row>
void noteRow(Words& seen, OptionValue value) {
  seen.push_back(std::string{Row, ':'}.append(value));
}

bool isSeven(const std::string& word) { return word == "7"; }

constexpr auto sampleRows = std::to_array<OptionRowFor<Words>>({
    {"-q --quiet", OptionForm::Flag, "", "say nothing", noteRow<'q'>},
    {"-W", OptionForm::Whole, "NAME", "", noteRow<'W'>},
    {"-Wl,", OptionForm::Joined, "LIST", "", noteRow<'l'>},
    {"--emit -e", OptionForm::Either, "KIND", "choose", noteRow<'e'>, OptionScope::Own},
    {"-j", OptionForm::Optional, "N", "count", noteRow<'j'>, OptionScope::Shared, isSeven},
});
constexpr std::array sampleGroups{OptionGroupFor<Words>{"Sample", sampleRows}};

Words readSample(const Words& words) {
  Words seen;
  for (ArgumentQueue rest(words); !rest.empty();) applyOption<Words>(sampleGroups, seen, rest.take(), rest);
  return seen;
}

TEST(OptionReader, TheLongestSpellingWins) {
  EXPECT_EQ(readSample({"-Wlong", "-Wl,x"}), (Words{"W:-Wlong", "l:x"}));
}

TEST(OptionReader, AValueIsJoinedOrApart) {
  EXPECT_EQ(readSample({"-ea", "-e", "b", "--emit=c", "--emit", "d"}), (Words{"e:a", "e:b", "e:c", "e:d"}));
}

TEST(OptionReader, ARowCanDeclineTheNextWord) {
  EXPECT_EQ(readSample({"-j", "7", "-j", "--quiet"}), (Words{"j:7", "j:", "q:--quiet"}));
}

TEST(OptionReader, RefusesUnknownWordsAndMissingValues) {
  for (const char* word : {"-qq", "--emitc", "--emit", "-Wl,"})
    EXPECT_THROW(readSample({word}), Error) << word;
}

TEST(OptionReader, ABorrowerGetsOnlySharedRows) {
  EXPECT_TRUE(findOption<Words>(sampleGroups, "-q", OptionScope::Shared));
  EXPECT_FALSE(findOption<Words>(sampleGroups, "-e", OptionScope::Shared));
}

TEST(OptionReader, HelpHasALineForEachRowWithHelp) {
  EXPECT_EQ(OptionHelp(5).add<Words>(sampleGroups).text(),
            "\nSample:\n  -q     say nothing\n  --emit=KIND  choose\n  -j[N]  count\n");
}

}  // namespace
}  // namespace cem
