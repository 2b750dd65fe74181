// The attributes of GCC that belong to one kind of processor, as a native target has them.
// device_attributes.cpp has the same for portable models.

#include "sema/check/declarations/processor_attributes.h"

#include <array>

#include "sema/constants/literals.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

void makeHandler(const AttributeUse& use, std::string_view kind) {
  use.values().handler = kind;
  use.set.flags.add(Flag::Used);
}

/// Of both, `interrupt` counts, which is how `ISR_NOBLOCK` is spelt.
void readAvrSignal(const AttributeUse& use) {
  if (use.values().handler.empty()) makeHandler(use, "signal");
}

void readPlainInterrupt(const AttributeUse& use) { makeHandler(use, "interrupt"); }

void readNumberedInterrupt(const AttributeUse& use) {
  constexpr std::int64_t lastVector = 63;
  const std::int64_t vector = use.number(0, -1);
  if (vector < 0 || vector > lastVector)
    use.sema.diagnostics.error(use.written.name.location, "'interrupt' takes a vector from 0 to {}",
                               lastVector);
  makeHandler(use, use.sema.permanent.copy(std::string_view(std::to_string(vector))));
}

void placeInFlash(const AttributeUse& use) { use.values().section = programMemorySection; }
void placeUninitialised(const AttributeUse& use) { use.values().section = ".noinit"; }

/// glibc declares a few rarely used functions so, and its headers must stay usable.
void readRegisterParameters(const AttributeUse& use) {
  if (use.number(0, 1) == 0) return;
  const SourceLoc location = use.written.name.location;
  if (!use.sema.diagnostics.sources().isInSystemHeader(location))
    return use.sema.diagnostics.error(location, "the attribute 'regparm' is not supported");
  use.values().callError = "it has the attribute 'regparm', which is not supported";
}

struct ProcessorAttribute {
  std::string_view abi;  ///< The start of its name. Empty for any processor without an operating system.
  AttributeRow row;
};

constexpr auto processorAttributes = std::to_array<ProcessorAttribute>({
    {"", {"noinit", Treatment::Honoured, placeUninitialised}},
    {"", {"address", Treatment::Refused}},
    {"avr", {"signal", Treatment::Honoured, readAvrSignal}},
    {"avr", {"interrupt", Treatment::Honoured, readPlainInterrupt}},
    {"avr", {"progmem", Treatment::Honoured, placeInFlash}},
    {"avr", {"io", Treatment::Refused}},
    {"avr", {"io_low", Treatment::Refused}},
    // These allow a shorter prologue.
    {"avr", {"OS_main", Treatment::Harmless}},
    {"avr", {"OS_task", Treatment::Harmless}},
    {"aapcs", {"interrupt", Treatment::Honoured, readPlainInterrupt}},
    {"aapcs", {"isr", Treatment::Honoured, readPlainInterrupt}},
    {"aapcs", {"pcs", Treatment::Refused}},
    // The linker adds a veneer where a call does not reach.
    {"aapcs", {"long_call", Treatment::Harmless}},
    {"aapcs", {"short_call", Treatment::Harmless}},
    {"msp430", {"interrupt", Treatment::Honoured, readNumberedInterrupt}},
    {"msp430", {"critical", Treatment::Refused}},
    {"msp430", {"reentrant", Treatment::Refused}},
    {"msp430", {"wakeup", Treatment::Refused}},
    {"i386", {"regparm", Treatment::Honoured, readRegisterParameters}},
    {"i386", {"fastcall", Treatment::Refused}},
    {"i386", {"sseregparm", Treatment::Refused}},
    {"i386", {"stdcall", Treatment::Refused}},
    {"i386", {"thiscall", Treatment::Refused}},
    {"wasm", {"export_name", Treatment::Refused}},
    {"wasm", {"import_module", Treatment::Refused}},
    {"wasm", {"import_name", Treatment::Refused}},
});

}  // namespace

const AttributeRow* findProcessorAttribute(const Processor& processor, std::string_view name) {
  if (&processor == &hostMachine.processor) return nullptr;
  name = withoutUnderscores(name);
  for (const auto& [abi, row] : processorAttributes) {
    if (row.name != name || !processor.abi.starts_with(abi)) continue;
    const bool needsBareMetal = abi.empty() || name == "interrupt" || name == "isr";
    if (processor.isBareMetal || !needsBareMetal) return &row;
  }
  return nullptr;
}

}  // namespace cem
