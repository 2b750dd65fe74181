// The options that go on to the code generator or to the assembler.

#include <fmt/core.h>

#include <array>
#include <bit>

#include "frontend/driver/cc/rows/rows.h"
#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

constexpr auto toGenerator = appendValue<&CcOptions::generatorArguments, CcReading>;

void chooseLevel(CcReading& reading, OptionValue word) {
  const std::string_view level = word.substr(2);
  if (level.empty() || level == "g") {
    reading.level = "-O1";
  } else if (level.size() == 1 && std::string_view("0123sz").find(level) != std::string_view::npos) {
    reading.level = word;
  } else if (level == "fast" || level.find_first_not_of("0123456789") == std::string_view::npos) {
    reading.level = "-O3";
  } else {
    refuseAsUnsupported(reading, word);
  }
}

/// Of the two forms of an option the last counts, and the code generator takes only the one that is no
/// default.
template <bool IsDefault>
void toggleForGenerator(CcReading& reading, OptionValue word) {
  const std::string_view name = word.substr(isNegative(word) ? 5 : 2);
  const std::string change = fmt::format("-f{}{}", IsDefault ? "no-" : "", name);
  std::erase(reading.generatorArguments, change);
  if (word == change) toGenerator(reading, change);
}

void chooseVisibility(CcReading& reading, OptionValue word) {
  indexOfValue(word, std::to_array<std::string_view>({"default", "protected", "hidden", "internal"}));
  toGenerator(reading, word);
}

/// Only the first of GCC's numbers counts. Without one, LLVM's alignment will do.
void alignFunctions(CcReading& reading, OptionValue numbers) {
  constexpr std::uint32_t greatest = 1U << 16;
  const std::string_view digits = numbers.substr(0, numbers.find(':'));
  const std::uint32_t bytes =
      digits == "0" ? 0 : std::bit_ceil(std::min(positiveNumber("-falign-functions=", digits), greatest));
  reading.pending.requests.set(em::Request::FunctionAlignment, bytes);
}

void passToAssembler(CcReading& reading, OptionValue list) {
  for (std::string& word : splitAt(',', list)) reading.assemblerArguments.push_back(std::move(word));
}

}  // namespace

CcGroup ccCodeOptions() {
  using enum OptionForm;
  using enum em::Request;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-O", Whole, "[LEVEL]", "0 (default), 1, 2, 3, s or z", chooseLevel},
    {"-fPIC -fpic", Flag, "", "make code for a shared library", [](CcReading& reading, OptionValue) { reading.placement = "-fPIC"; }},
    {"-fPIE -fpie", Flag, "", "", [](CcReading& reading, OptionValue) { reading.placement = "-fPIE"; }},
    {"-fno-PIC -fno-pic -fno-PIE -fno-pie", Flag, "", "", [](CcReading& reading, OptionValue) { reading.placement = "-fno-pic"; }},
    {"-fvisibility=", Whole, "KIND", "default, protected or hidden", chooseVisibility},
    {"-flto -fno-lto", Flag, "", "optimise again when linking, across the objects",
     [](CcReading& reading, OptionValue word) { reading.optimisesAtLinking = !isNegative(word); }},
    {"-flto=", Whole, "", "", setField<&CcOptions::optimisesAtLinking>},
    {"-fexceptions -fno-exceptions", Flag, "", "run cleanups when the stack is unwound", requestIfPositive<Exceptions>},
    {"-ftls-model=", Whole, "NAME", "how thread-local variables are reached",
     [](CcReading& reading, OptionValue word) { reading.pending.requests.set(ThreadModel, indexOfValue(word, em::threadModelWords)); }},
    {"-mcmodel=", Whole, "", "",
     [](CcReading& reading, OptionValue word) { reading.pending.requests.set(CodeModel, indexOfValue(word, em::codeModelWords)); }},
    {"-fsemantic-interposition -fno-semantic-interposition", Flag, "", "", requestIfPositive<Interposition>},
    {"-finstrument-functions -fno-instrument-functions", Flag, "", "", requestIfPositive<Instrumentation>},
    {"-fno-plt -fplt", Flag, "", "", requestIfNegative<NoLinkageTable>},
    {"-mno-red-zone -mred-zone", Flag, "", "", requestIfNegative<NoRedZone>},
    {"-fno-optimize-sibling-calls -foptimize-sibling-calls", Flag, "", "", requestIfNegative<NoTailCalls>},
    {"-fno-jump-tables -fjump-tables", Flag, "", "", requestIfNegative<NoJumpTables>},
    {"-fno-zero-initialized-in-bss -fzero-initialized-in-bss", Flag, "", "", requestIfNegative<NoZeroSection>},
    {"-fno-asynchronous-unwind-tables -fasynchronous-unwind-tables -funwind-tables", Flag, "", "", requestIfNegative<NoUnwindTables>},
    {"-falign-functions=", Joined, "", "", alignFunctions},
    {"-ffunction-sections -fno-function-sections -fdata-sections -fno-data-sections", Flag, "", "", toggleForGenerator<false>},
    {"-fno-omit-frame-pointer -fomit-frame-pointer -fno-delete-null-pointer-checks -fdelete-null-pointer-checks "
     "-fno-builtin -fbuiltin -fno-inline -finline", Flag, "", "", toggleForGenerator<true>},
    {"-fno-builtin-", Joined, "", "", [](CcReading& reading, OptionValue name) { toGenerator(reading, fmt::format("-fno-builtin-{}", name)); }},
    {"-Wa,", Optional, "", "", passToAssembler},
    {"-Xassembler", Either, "OPTION", "", appendValue<&CcOptions::assemblerArguments>},
  });
  // clang-format on
  return {"Code", rows};
}

}  // namespace cem
