// Words for faults. A handler that stops leaves only a reason and its operands; the instruction and its size
// come from the operation's Site, so the running code carries nothing for the sake of messages.
#include "targets/interpreter/fault.h"

#include <fmt/core.h>

#include <bit>
#include <cassert>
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
  const std::string misfit = fmt::format("{} does not fit in {} bits", value, bits);
  if (site.opcode == Cii || site.opcode == Cui) return detailedFault(Trap::Conversion, misfit);
  if (site.opcode == Cfi || site.opcode == Cfu) return Fault::of(CheckRule::FloatConversion, misfit);
  return Fault::of(CheckRule::Shift, fmt::format("by {}, of a value of {} bits", value, bits));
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

Fault Fault::of(CheckRule rule, std::string_view detail) {
  const CheckRuleInfo& info = infoOfRule(rule);
  return {info.trap, fmt::format(fmt::runtime(info.message), detail), false, rule};
}

Fault Fault::fatal(CheckRule rule, std::string_view detail) {
  Fault fault = of(rule, detail);
  fault.isFinal = true;
  return fault;
}

Fault arithmeticFault(const Core& core, const Site& site, bool isFromC) {
  const unsigned bits = site.size * bitsInByte;
  switch (core.stop) {
    case Stop::DivisionByZero: return detailedFault(Trap::DivisionByZero, spellArithmetic(core, site.opcode));
    case Stop::BrokenRule: return Fault::of(core.rule, spellArithmetic(core, site.opcode));
    case Stop::Overflow:
      return Fault::of(CheckRule::SignedOverflow,
                       fmt::format("{} does not fit in {} bits", spellArithmetic(core, site.opcode), bits));
    case Stop::Conversion:
      return Fault::of(
          CheckRule::FloatConversion,
          fmt::format("{} does not fit in {} integer of {} bits", std::bit_cast<double>(core.culprit),
                      site.opcode == em::Opcode::Cfu ? "an unsigned" : "a signed", bits));
    case Stop::OutOfRange: return rangeFault(core, site, isFromC);
    default: assert(core.stop == Stop::RealException); return realFault(core, site);
  }
}

Fault boundsFault(Trap trap, std::int64_t value, std::int64_t lowest, std::int64_t highest, bool isFromC) {
  const std::string detail = fmt::format("{} is not in {}..{}", value, lowest, highest);
  // In C, only --check emits `rck`, to test an index.
  return isFromC ? Fault::of(CheckRule::Index, detail) : detailedFault(trap, detail);
}

std::string describeSite(const Site& site) {
  if (site.line == 0) return "";
  return site.file.empty() ? fmt::format("line {}", site.line) : fmt::format("{}:{}", site.file, site.line);
}

}  // namespace cem::interpreter
