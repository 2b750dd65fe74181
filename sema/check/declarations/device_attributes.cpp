// The attributes of GCC for microcontrollers. A portable model has no vector table and no prologues, so a
// handler is an ordinary function, which a test calls or raises as an interrupt.

#include "sema/check/declarations/device_attributes.h"

#include <algorithm>
#include <array>

#include "sema/check/expressions/expressions.h"

namespace cem {
namespace {

void readHandler(const AttributeUse& use) { use.set.flags.add(Flag::Used); }

void readProgramMemory(const AttributeUse& use) { use.values().section = programMemorySection; }

void readRegisterAddress(const AttributeUse& use) {
  Sema& sema = use.sema;
  if (use.written.arguments.size() != 1) {
    sema.diagnostics.error(use.written.name.location, "the attribute '{}' takes one address",
                           use.written.name.text());
    return;
  }
  const Expr* number = checkIntegerConstant(sema, *use.written.arguments[0], "the address");
  if (number == nullptr) return;
  if (number->integer() < 0 || number->integer() > sema.model.greatestObjectSize())
    sema.diagnostics.error(number->range, "the address does not fit in a pointer");
  use.values().address = static_cast<std::int64_t>(number->integer());
}

/// The AVR's start-up code runs through `.init0` to `.init9` on its way to `main`.
void readAvrSection(const AttributeUse& use) {
  constexpr std::string_view prefix = ".init";
  const std::string_view name = use.string();
  AttributeValues& values = use.values();
  values.section = name;
  if (name.size() == prefix.size() + 1 && name.starts_with(prefix) && name.back() >= '0' &&
      name.back() <= '9')
    values.constructorPriority = name.back() - '0';
}

constexpr auto commonDeviceRows = std::to_array<AttributeRow>({
    {"address", Treatment::Honoured, readRegisterAddress},
    {"interrupt", Treatment::Honoured, readHandler},
    {"isr", Treatment::Honoured, readHandler},
    {"signal", Treatment::Honoured, readHandler},
    // These choose a prologue, a kind of call or a bank of memory. A run has no reset for data to outlast.
    {"OS_main", Treatment::Harmless},
    {"OS_task", Treatment::Harmless},
    {"either", Treatment::Harmless},
    {"long_call", Treatment::Harmless},
    {"lower", Treatment::Harmless},
    {"naked", Treatment::Harmless},
    {"noinit", Treatment::Harmless},
    {"pcs", Treatment::Harmless},
    {"persistent", Treatment::Harmless},
    {"short_call", Treatment::Harmless},
    {"upper", Treatment::Harmless},
    // These change the status register around a function's body.
    {"critical", Treatment::Refused},
    {"reentrant", Treatment::Refused},
    {"wakeup", Treatment::Refused},
});

constexpr auto programMemoryRows = std::to_array<AttributeRow>({
    {"io", Treatment::Honoured, readRegisterAddress},
    {"io_low", Treatment::Honoured, readRegisterAddress},
    {"progmem", Treatment::Honoured, readProgramMemory},
    {"section", Treatment::Honoured, readAvrSection},
});

const AttributeRow* rowNamed(std::span<const AttributeRow> rows, std::string_view name) {
  const auto found = std::ranges::find(rows, withoutUnderscores(name), &AttributeRow::name);
  return found != rows.end() ? &*found : nullptr;
}

}  // namespace

const AttributeRow* findDeviceAttribute(const Devices& devices, std::string_view name) {
  if (devices.family.empty()) return nullptr;
  const AttributeRow* row = devices.hasProgramMemory ? rowNamed(programMemoryRows, name) : nullptr;
  return row != nullptr ? row : rowNamed(commonDeviceRows, name);
}

}  // namespace cem
