#include "targets/interpreter/fault.h"

#include <fmt/core.h>

#include <bit>
#include <cmath>

#include "targets/runtime/monitor/memory_view.h"

namespace cem::interpreter {
namespace {

/// The operation as C would write it.
std::string spellArithmetic(const Core& core, em::Opcode opcode) {
  const auto spell = [&](std::string_view symbol, bool isSigned = true) {
    if (!isSigned) return fmt::format("{} {} {}", core.culprit, symbol, core.accomplice);
    return fmt::format("{} {} {}", std::int64_t(core.culprit), symbol, std::int64_t(core.accomplice));
  };
  switch (opcode) {
    case em::Opcode::Ngi: return fmt::format("-({})", std::int64_t(core.culprit));
    case em::Opcode::Sbi:
    case em::Opcode::Dec:
    case em::Opcode::Del:
    case em::Opcode::Dee: return spell("-");
    case em::Opcode::Mli: return spell("*");
    case em::Opcode::Sli: return spell("<<");
    case em::Opcode::Dvi:
    case em::Opcode::Dvu: return spell("/", opcode == em::Opcode::Dvi);
    case em::Opcode::Rmi:
    case em::Opcode::Rmu: return spell("%", opcode == em::Opcode::Rmi);
    default: return spell("+");
  }
}

Fault detailedFault(Trap trap, const std::string& detail) {
  return {trap, fmt::format("{}: {}", nameOfTrap(trap), detail)};
}

Fault rangeFault(const Core& core, const Site& site, bool isFromC) {
  const Operation& operation = *core.stoppedAt;
  const auto value = std::int64_t(core.culprit);
  const unsigned bits = site.size * bitsInByte;
  if (site.opcode == em::Opcode::Rck)
    return boundsFault(Trap::RangeBound, value, operation.right, operation.extra, isFromC);
  using enum em::Opcode;
  if (site.opcode == Cii || site.opcode == Cui || site.opcode == Cfi || site.opcode == Cfu) {
    return detailedFault(Trap::Conversion, fmt::format("{} does not fit in {} bits", value, bits));
  }
  return {Trap::RangeBound, fmt::format("shift out of range: by {}, of a value of {} bits", value, bits)};
}

Fault realFault(const Core& core, const Site& site) {
  if (std::bit_cast<double>(core.culprit) == 0) return Fault::of(Trap::RealUnderflow);
  const bool byZero = site.opcode == em::Opcode::Dvf && std::bit_cast<double>(core.accomplice) == 0;
  return Fault::of(byZero ? Trap::RealDivisionByZero : Trap::RealOverflow);
}

}  // namespace

Fault Fault::of(Trap trap) {
  const std::string_view name = nameOfTrap(trap);
  return {trap, name.empty() ? fmt::format("the program raised trap {}", int(trap)) : std::string(name)};
}

Fault arithmeticFault(const Core& core, const Site& site, bool isFromC) {
  const unsigned bits = site.size * bitsInByte;
  switch (core.stop) {
    case Stop::DivisionByZero: return detailedFault(Trap::DivisionByZero, spellArithmetic(core, site.opcode));
    case Stop::Overflow:
      if (site.opcode == em::Opcode::Sli && std::int64_t(core.culprit) < 0 && core.stoppedAt->extra != 0)
        return {Trap::IntegerOverflow,
                "left shift of a negative value: " + spellArithmetic(core, site.opcode)};
      return detailedFault(Trap::IntegerOverflow, fmt::format("{} does not fit in {} bits",
                                                              spellArithmetic(core, site.opcode), bits));
    case Stop::Conversion:
      return detailedFault(
          Trap::Conversion,
          fmt::format("{} does not fit in {} integer of {} bits", std::bit_cast<double>(core.culprit),
                      site.opcode == em::Opcode::Cfu ? "an unsigned" : "a signed", bits));
    case Stop::OutOfRange: return rangeFault(core, site, isFromC);
    default: return realFault(core, site);
  }
}

Fault boundsFault(Trap trap, std::int64_t value, std::int64_t lowest, std::int64_t highest, bool isFromC) {
  // In C, only --check emits `rck`, to test an index.
  return {trap, fmt::format("{}: {} is not in {}..{}", nameOfTrap(isFromC ? Trap::ArrayBound : trap), value,
                            lowest, highest)};
}

std::string describeSite(const Site& site) {
  if (site.line == 0) return "";
  return site.file.empty() ? fmt::format("line {}", site.line) : fmt::format("{}:{}", site.file, site.line);
}

}  // namespace cem::interpreter
