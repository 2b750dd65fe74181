#pragma once

// The instructions that vendors' headers and drivers use, and what each does on a portable model.

#include <array>
#include <string_view>

namespace cem {

/// In `form`, operands are literal words or these marks:
///   =  a result    %  a value or a number    +  both    $  a register's name, passed as a string    ?  any
/// The values go to the library's `__instructionACTION`, which has an `unsigned long` for each of them and
/// for its result. An empty action does nothing, and `Copy` and `Store` need no call.
struct KnownInstruction {
  std::string_view family;  ///< As in Devices; empty for all.
  std::string_view form;
  std::string_view action{};
};

inline constexpr auto knownInstructions = std::to_array<KnownInstruction>({
    {"", "nop"},
    {"", "pause"},
    {"", "mfence"},
    {"", "lfence"},
    {"", "sfence"},
    {"", "cli", "Disable"},
    {"", "sei", "Enable"},

    {"avr", "reti", "Enable"},
    {"avr", "sleep", "Sleep"},
    {"avr", "wdr", "FeedWatchdog"},
    {"avr", "rjmp .+0"},
    {"avr", "rjmp ."},
    {"avr", "in = %", "In"},
    {"avr", "out % %", "Out"},
    {"avr", "sbi % %", "SetBit"},
    {"avr", "cbi % %", "ClearBit"},
    {"avr", "lds = %", "LoadByte"},
    {"avr", "sts % %", "StoreByte"},
    {"avr", "mov = %", "Copy"},
    {"avr", "ldi = %", "Copy"},
    {"avr", "ori + %", "Or"},
    {"avr", "andi + %", "And"},
    {"avr", "swap +", "SwapNibbles"},

    {"msp430", "dint", "Disable"},
    {"msp430", "eint", "Enable"},

    {"arm", "cpsid i", "Disable"},
    {"arm", "cpsie i", "Enable"},
    {"arm", "cpsid f", "DisableFaults"},
    {"arm", "cpsie f", "EnableFaults"},
    {"arm", "dmb"},
    {"arm", "dsb"},
    {"arm", "isb"},
    {"arm", "dmb ?"},
    {"arm", "dsb ?"},
    {"arm", "isb ?"},
    {"arm", "sev"},
    {"arm", "yield"},
    {"arm", "clrex"},
    {"arm", "wfi", "Sleep"},
    {"arm", "wfe", "Sleep"},
    {"arm", "mrs = $", "ReadRegister"},
    {"arm", "msr $ %", "WriteRegister"},
    {"arm", "vmrs = $", "ReadRegister"},
    {"arm", "vmsr $ %", "WriteRegister"},
    {"arm", "mov = %", "Copy"},
    {"arm", "rev = %", "ReverseBytes"},
    {"arm", "rev16 = %", "ReverseHalves"},
    {"arm", "revsh = %", "ReverseSignedHalf"},
    {"arm", "rbit = %", "ReverseBits"},
    {"arm", "clz = %", "LeadingZeros"},
    {"arm", "ssat = % %", "SaturateSigned"},
    {"arm", "usat = % %", "SaturateUnsigned"},
    // Nothing comes between an exclusive load and its store, so the store succeeds.
    {"arm", "ldrex = %", "Copy"},
    {"arm", "ldrexh = %", "Copy"},
    {"arm", "ldrexb = %", "Copy"},
    {"arm", "strex = % =", "Store"},
    {"arm", "strexh = % =", "Store"},
    {"arm", "strexb = % =", "Store"},

    {"riscv", "fence"},
    {"riscv", "fence ? ?"},
    {"riscv", "fence.i"},
    {"riscv", "wfi", "Sleep"},
    {"riscv", "csrr = $", "ReadRegister"},
    {"riscv", "csrw $ %", "WriteRegister"},
    {"riscv", "csrwi $ %", "WriteRegister"},
    {"riscv", "csrrw = $ %", "WriteRegister"},
    {"riscv", "csrs $ %", "SetInRegister"},
    {"riscv", "csrsi $ %", "SetInRegister"},
    {"riscv", "csrrs = $ %", "SetInRegister"},
    {"riscv", "csrrsi = $ %", "SetInRegister"},
    {"riscv", "csrc $ %", "ClearInRegister"},
    {"riscv", "csrci $ %", "ClearInRegister"},
    {"riscv", "csrrc = $ %", "ClearInRegister"},
    {"riscv", "csrrci = $ %", "ClearInRegister"},
});

}  // namespace cem
