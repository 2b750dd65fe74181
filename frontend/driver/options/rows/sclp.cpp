// The switches of sclp's course. They are only collected here, and compilation/sclp.cpp gives them meaning.

#include <array>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

constexpr auto addSclpSwitch = appendValue<&Options::sclpSwitches, PendingOptions>;

}  // namespace

OptionGroup sclpOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"--sa-", Whole, "STAGE", "stop after scan, parse or ast", addSclpSwitch, Own},
    {"--show-", Whole, "RESULT", "write tokens, ast or symtab; -d sends it to the screen", addSclpSwitch, Own},
    {"--gen-", Whole, "", "", addSclpSwitch, Own},
    {"--suppress-", Whole, "", "", addSclpSwitch, Own},
    {"--single-stmt-bb", Flag, "", "", addSclpSwitch, Own},
    {"--demo", Flag, "", "", addSclpSwitch, Own},
    {"-sa-", Whole, "", "", addSclpSwitch, Own},
    {"-show-", Whole, "", "", addSclpSwitch, Own},
    {"-gen-", Whole, "", "", addSclpSwitch, Own},
    {"-suppress-", Whole, "", "", addSclpSwitch, Own},
    {"-single-stmt-bb", Flag, "", "", addSclpSwitch, Own},
    {"-demo", Flag, "", "", addSclpSwitch, Own},
    {"-d", Flag, "", "", addSclpSwitch, Own},
    {"-e", Flag, "", "", addSclpSwitch, Own},
    {"-s", Flag, "", "", addSclpSwitch, Own},
  });
  // clang-format on
  return {"For sclp programs", rows};
}

}  // namespace cem
