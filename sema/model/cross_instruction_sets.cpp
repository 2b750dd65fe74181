// What `asm` can say on the processors other than x86. instruction_set.h says what the parts mean.

#include <array>
#include <charconv>

#include "sema/model/instruction_set.h"

namespace cem {
namespace {

constexpr ConstraintLetters between(std::string_view letter, std::int64_t least, std::int64_t greatest) {
  return {letter, OperandPlace::Immediate, {}, least, greatest};
}

/// One whose rule is no range, and is left to the back end.
constexpr ConstraintLetters encodable(std::string_view letter) { return {letter, OperandPlace::Immediate}; }

/// Registers with numbers after a prefix, or one register with a name of its own.
struct RegisterRow {
  std::string_view name;
  unsigned count = 0;
  std::string_view forBackEnd{};  ///< Where LLVM spells it differently.
};

template <const auto& Rows>
std::optional<std::string> registerAmong(std::string_view name) {
  for (const RegisterRow& row : Rows) {
    if (!name.starts_with(row.name)) continue;
    const std::string_view digits = name.substr(row.name.size());
    unsigned number = 0;
    const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), number);
    if (row.count == 0 ? digits.empty() : failure == std::errc() && end == digits.end() && number < row.count)
      return std::string(row.forBackEnd.empty() ? row.name : row.forBackEnd).append(digits);
  }
  return std::nullopt;
}

// clang-format off
constexpr auto aarch64Constraints = std::to_array<ConstraintLetters>({
    {"w"}, {"x"}, {"y"}, {"Q", OperandPlace::Memory},
    between("I", 0, 4095), between("J", -4095, 0), between("Z", 0, 0),
    encodable("K"), encodable("L"), encodable("M"), encodable("N"), encodable("S"),
});
constexpr auto aarch64Registers = std::to_array<RegisterRow>({
    {"x", 31}, {"w", 31}, {"r", 31, "x"}, {"v", 32}, {"q", 32}, {"d", 32}, {"s", 32}, {"sp"}, {"fp"}, {"lr"},
});

constexpr auto riscvConstraints = std::to_array<ConstraintLetters>({
    {"f"}, {"A", OperandPlace::Memory},
    between("I", -2048, 2047), between("J", 0, 0), between("K", 0, 31), encodable("S"),
});
constexpr auto riscvRegisterRows = std::to_array<RegisterRow>({
    {"x", 32}, {"f", 32}, {"a", 8}, {"s", 12}, {"t", 7}, {"fa", 8}, {"fs", 12}, {"ft", 12},
    {"zero"}, {"ra"}, {"sp"}, {"gp"}, {"tp"}, {"fp"},
});

constexpr auto armConstraints = std::to_array<ConstraintLetters>({
    {"l"}, {"h"}, {"w"}, {"t"}, {"x"}, {"Q", OperandPlace::Memory}, between("j", 0, UINT16_MAX),
    encodable("I"), encodable("J"), encodable("K"), encodable("L"), encodable("M"), encodable("N"), encodable("O"),
});
constexpr auto armRegisterRows = std::to_array<RegisterRow>({
    {"r13", 0, "sp"}, {"r14", 0, "lr"}, {"r15", 0, "pc"}, {"r", 13}, {"s", 32}, {"d", 32}, {"q", 16},
    {"sl", 0, "r10"}, {"fp", 0, "r11"}, {"ip", 0, "r12"}, {"sp"}, {"lr"}, {"pc"}, {"vfpcc", 0, "fpscr"},
});

constexpr auto powerPcConstraints = std::to_array<ConstraintLetters>({
    {"b"}, {"f"}, {"d"}, {"y"}, {"Z", OperandPlace::Memory},
    between("I", INT16_MIN, INT16_MAX), between("K", 0, UINT16_MAX), between("O", 0, 0),
    encodable("J"), encodable("L"), encodable("M"), encodable("N"), encodable("P"),
});
constexpr auto powerPcRegisters = std::to_array<RegisterRow>({
    {"r", 32}, {"", 32, "r"}, {"f", 32}, {"fr", 32, "f"}, {"cr", 8}, {"lr"}, {"ctr"}, {"xer"},
});

constexpr auto avrConstraints = std::to_array<ConstraintLetters>({
    {"a"}, {"b"}, {"d"}, {"e"}, {"l"}, {"q"}, {"t"}, {"w"}, {"x"}, {"y"}, {"z"}, {"Q", OperandPlace::Memory},
    between("I", 0, 63), between("J", -63, 0), between("K", 2, 2), between("L", 0, 0), between("M", 0, UINT8_MAX),
    between("N", -1, -1), between("P", 1, 1), between("R", -6, 5), encodable("O"), encodable("G"),
});
constexpr auto avrRegisterRows = std::to_array<RegisterRow>({{"r", 32}, {"", 32, "r"}});

constexpr auto msp430RegisterRows = std::to_array<RegisterRow>({{"r", 16}, {"R", 16, "r"}});
constexpr std::array<RegisterRow, 0> noRegisters{};
// clang-format on

}  // namespace

constexpr InstructionSet aarch64InstructionSet{
    .constraints = aarch64Constraints,
    .flagConditions = "eq,ne,cs,hs,cc,lo,mi,pl,vs,vc,hi,ls,ge,lt,gt,le",
    .registerNamed = registerAmong<aarch64Registers>,
    .spareRegisters = 24};

constexpr InstructionSet riscvInstructionSet{
    .constraints = riscvConstraints, .registerNamed = registerAmong<riscvRegisterRows>, .spareRegisters = 24};

constexpr InstructionSet armInstructionSet{
    .constraints = armConstraints, .registerNamed = registerAmong<armRegisterRows>, .spareRegisters = 6};

constexpr InstructionSet powerPcInstructionSet{.constraints = powerPcConstraints,
                                               .registerNamed = registerAmong<powerPcRegisters>,
                                               .spareRegisters = 24};

constexpr InstructionSet avrInstructionSet{
    .constraints = avrConstraints, .registerNamed = registerAmong<avrRegisterRows>, .spareRegisters = 8};

constexpr InstructionSet msp430InstructionSet{.registerNamed = registerAmong<msp430RegisterRows>,
                                              .spareRegisters = 8};

constexpr InstructionSet wasmInstructionSet{
    .registerNamed = registerAmong<noRegisters>, .spareRegisters = 64, .headerFolder = "vendor/wasm"};

}  // namespace cem
