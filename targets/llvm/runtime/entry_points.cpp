// The functions that translated code calls, by these names. `sp` is the program's stack pointer.
#include <unistd.h>

#include "targets/llvm/runtime/machine.h"

using cem::Trap;
using cem::native::Landing;
using cem::native::Machine;
using cem::native::Register;

// The memory lies at a fixed address that an instruction's displacement can hold, so it takes no register.
// That is above anything the kernel places after a non-PIE program, and a page boundary less nullZone.
asm(".globl cem_memory\n.set cem_memory, 0x6ffffff0");

// NOLINTBEGIN(readability-identifier-naming,*-avoid-non-const-global-variables)
extern "C" {

std::array<std::uint64_t, std::size_t(Register::Count)> cem_registers;

std::int64_t cem_monitor(std::uint64_t sp) { return Machine::instance().callMonitor(sp).value; }
double cem_monitor_real(std::uint64_t sp) { return Machine::instance().callMonitor(sp).real; }
std::uint64_t cem_monitor_instruction(std::uint64_t sp, const char* place) {
  return Machine::instance().executeMonitorInstruction(sp, place);
}

std::uint64_t cem_heap_pointer() { return Machine::instance().heapPointer(); }
void cem_set_heap_pointer(std::uint64_t address, std::uint64_t sp, const char* place) {
  Machine::instance().setHeapPointer(address, sp, place);
}

std::uint64_t cem_index_cases(std::uint64_t descriptor, std::uint64_t selector, std::uint64_t size) {
  return Machine::instance().chooseCase(true, descriptor, selector, size);
}
std::uint64_t cem_search_cases(std::uint64_t descriptor, std::uint64_t selector, std::uint64_t size) {
  return Machine::instance().chooseCase(false, descriptor, selector, size);
}

std::uint64_t cem_set_instruction(std::uint64_t opcode, std::int64_t size, std::uint64_t sp,
                                  const char* place) {
  return Machine::instance().executeOnSet(cem::em::Opcode(opcode), size, sp, place);
}

std::uint64_t cem_save_stack(std::uint64_t sp) { return Machine::instance().saveStack(sp); }
std::uint64_t cem_load_stack(std::uint64_t sp) { Machine::instance().loadStack(sp); }

void cem_raise(std::uint64_t trap, std::uint64_t sp, const char* place) {
  Machine::instance().raise(trap, sp, place);
}
void cem_fail(std::uint64_t trap, std::uint64_t sp, const char* place) {
  Machine::instance().fail(Trap(trap), sp, place);
}
void cem_announce_failure(std::uint64_t trap, std::uint64_t sp, const char* place) {
  Machine::instance().announceFailure(Trap(trap), sp, place);
}
void cem_end_after_failure() { Machine::instance().end(cem::trapExitStatus); }
void cem_deliver_signals(std::uint64_t sp) { Machine::instance().deliverSignals(sp); }

void cem_enter_landing(Landing* landing, std::uint64_t localBase) {
  Machine::instance().enter(*landing, localBase);
}
void cem_leave_landing(const Landing* landing) { Machine::instance().leave(*landing); }
void cem_goto(std::uint64_t descriptor, std::uint64_t sp, const char* place) {
  Machine::instance().jump(descriptor, sp, place);
}
void cem_longjmp(std::uint64_t sp, const char* place) { Machine::instance().jumpWithResult(sp, place); }

// NOLINTNEXTLINE(*-reserved-identifier,cert-dcl*): the linker's name; see main.cpp.
int __wrap_main(int /*count*/, char** arguments) { Machine::instance().run(arguments, environ); }
}
// NOLINTEND(readability-identifier-naming,*-avoid-non-const-global-variables)
