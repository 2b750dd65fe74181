// The options that harden a program against the abuse of its faults.

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

template <em::Protection Level>
void protectStack(CcReading& reading, OptionValue /*word*/) {
  reading.pending.requests.set(em::Request::StackProtector, Level);
}

/// The index of each kind is a mask, as `__CET__` is.
void protectControlFlow(CcReading& reading, OptionValue word) {
  static constexpr auto kinds =
      std::to_array<std::string_view>({"none", "branch", "return", "full", "check"});
  const std::size_t mask = indexOfValue(word, kinds);
  reading.pending.requests.set(em::Request::BranchTargets, (mask & 1U) != 0);
  reading.pending.requests.set(em::Request::ShadowStack, (mask & 2U) != 0);
}

void initialiseVariables(CcReading& reading, OptionValue word) {
  static constexpr auto kinds = std::to_array<std::string_view>({"uninitialized", "zero", "pattern"});
  static constexpr std::array<std::optional<std::uint8_t>, kinds.size()> bytes{std::nullopt, 0, 0xFE};
  reading.pending.semaOptions.initialByte = bytes[indexOfValue(word, kinds)];
}

void trapOverflow(CcReading& reading, OptionValue word) {
  requestIfPositive<em::Request::OverflowTraps>(reading, word);
  if (!isNegative(word)) reading.pending.wrapping = false;
}

}  // namespace

CcGroup ccProtectionOptions() {
  using enum OptionForm;
  using em::Protection;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-fstack-protector", Flag, "", "guard frames with buffers; also -strong, -all, -explicit", protectStack<Protection::Buffers>},
    {"-fstack-protector-strong", Flag, "", "", protectStack<Protection::Strong>},
    {"-fstack-protector-all", Flag, "", "", protectStack<Protection::All>},
    {"-fstack-protector-explicit", Flag, "", "", protectStack<Protection::Explicit>},
    {"-fno-stack-protector", Flag, "", "", protectStack<Protection::None>},
    {"-fstack-clash-protection -fno-stack-clash-protection -fstack-check", Flag, "", "touch each page of a large frame",
     requestIfPositive<em::Request::StackProbes>},
    {"-fcf-protection", Flag, "", "mark where indirect jumps may land; also =KIND",
     [](CcReading& reading, OptionValue) { protectControlFlow(reading, "-fcf-protection=full"); }},
    {"-fcf-protection=", Whole, "", "", protectControlFlow},
    {"-ftrivial-auto-var-init=", Whole, "KIND", "fill variables that lack an initializer: zero or pattern", initialiseVariables},
    {"-fzero-call-used-regs=", Whole, "KIND", "clear registers before each return",
     [](CcReading& reading, OptionValue word) { reading.pending.requests.set(em::Request::ClearedRegisters, indexOfValue(word, em::clearedRegisterWords)); }},
    {"-ftrapv -fno-trapv", Flag, "", "abort when signed arithmetic overflows", trapOverflow},
  });
  // clang-format on
  return {"Protections", rows};
}

}  // namespace cem
