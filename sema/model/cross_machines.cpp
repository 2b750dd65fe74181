// The records of the native targets other than the host. machine.h says what the facts mean. The macros that
// depend on a chip or a core come from targets/machines.

#include <array>

#include "sema/model/instruction_set.h"
#include "sema/model/machine.h"

namespace cem {
namespace {

#define CEM_ELF_MACROS "#define __cem_native__ 1\n#define __ELF__ 1\n"
#define CEM_LINUX_MACROS                 \
  CEM_ELF_MACROS                         \
  "#define __linux__ 1\n"                \
  "#define __linux 1\n"                  \
  "#define __gnu_linux__ 1\n"            \
  "#define __unix__ 1\n"                 \
  "#define __unix 1\n"                   \
  "#define __STDC_IEC_559__ 1\n"         \
  "#define __STDC_IEC_559_COMPLEX__ 1\n" \
  "#define __STDC_ISO_10646__ 201706L\n" \
  "#define __GCC_IEC_559 2\n"            \
  "#define __GCC_IEC_559_COMPLEX 2\n"

constexpr Machine nativeTarget(std::string_view name, std::string_view macros) {
  return {.name = name,
          .macros = macros,
          .hasThreads = true,
          .hasSymbolTable = true,
          .backEnd = nativeBackEnd,
          .oldCallsAreVariadic = false};
}

constexpr Machine linuxTarget(std::string_view name, std::string_view macros) {
  Machine machine = nativeTarget(name, macros);
  machine.plainMacros = "#define linux 1\n#define unix 1\n";
  return machine;
}

constexpr auto aarch64VaList = std::to_array<VaListShape::Member>(
    {{"__stack", true}, {"__gr_top", true}, {"__vr_top", true}, {"__gr_offs"}, {"__vr_offs"}});

constexpr Machine aarch64Linux = [] {
  Machine machine = linuxTarget("aarch64-linux-gnu", CEM_LINUX_MACROS R"(#define __aarch64__ 1
#define __AARCH64EL__ 1
#define __AARCH64_CMODEL_SMALL__ 1
#define __ARM_64BIT_STATE 1
#define __ARM_ARCH 8
#define __ARM_ARCH_8A 1
#define __ARM_ARCH_ISA_A64 1
#define __ARM_ARCH_PROFILE 65
#define __ARM_FP 14
#define __ARM_FEATURE_UNALIGNED 1
#define __ARM_PCS_AAPCS64 1
#define __SIZEOF_INT128__ 16
)");
  machine.vaList = {.tag = "__va_list", .members = aarch64VaList};
  machine.wideFloat = FloatFormat::Quad;
  machine.hasQuadTypes = true;
  machine.platform = {.triple = machine.name,
                      .dynamicLinker = "/lib/ld-linux-aarch64.so.1",
                      .linkerEmulation = "aarch64linux",
                      .headerFolders = "/usr/aarch64-linux-gnu/include",
                      .libraryFolders = "/usr/aarch64-linux-gnu/lib"};
  machine.processor = {.abi = "aapcs64",
                       .llvmTriple = "aarch64-unknown-linux-gnu",
                       .baseline = "generic",
                       .instructions = &aarch64InstructionSet};
  return machine;
}();

constexpr Machine riscv64Linux = [] {
  Machine machine = linuxTarget("riscv64-linux-gnu", CEM_LINUX_MACROS R"(#define __riscv 1
#define __riscv_xlen 64
#define __riscv_flen 64
#define __riscv_float_abi_double 1
#define __riscv_atomic 1
#define __riscv_compressed 1
#define __riscv_mul 1
#define __riscv_div 1
#define __riscv_muldiv 1
#define __riscv_fdiv 1
#define __riscv_fsqrt 1
#define __riscv_cmodel_medany 1
#define __SIZEOF_INT128__ 16
)");
  machine.wideFloat = FloatFormat::Quad;
  machine.hasQuadTypes = true;
  machine.platform = {.triple = machine.name,
                      .dynamicLinker = "/lib/ld-linux-riscv64-lp64d.so.1",
                      .linkerEmulation = "elf64lriscv",
                      .headerFolders = "/usr/riscv64-linux-gnu/include",
                      .libraryFolders = "/usr/riscv64-linux-gnu/lib"};
  machine.processor = {.abi = "lp64d",
                       .llvmTriple = "riscv64-unknown-linux-gnu",
                       .baseline = "generic-rv64",
                       .instructions = &riscvInstructionSet,
                       .features = "+m,+a,+f,+d,+c,+zicsr,+zifencei"};
  return machine;
}();

constexpr auto armVaList = std::to_array<VaListShape::Member>({{"__ap", true}});

constexpr Machine armLinux = [] {
  Machine machine = linuxTarget("arm-linux-gnueabihf", CEM_LINUX_MACROS);
  machine.vaList = {.tag = "__va_list", .members = armVaList};
  machine.platform = {.triple = machine.name,
                      .dynamicLinker = "/lib/ld-linux-armhf.so.3",
                      .linkerEmulation = "armelf_linux_eabi",
                      .headerFolders = "/usr/arm-linux-gnueabihf/include",
                      .libraryFolders = "/usr/arm-linux-gnueabihf/lib"};
  machine.processor = {.abi = "aapcs-vfp",
                       .llvmTriple = "armv7-unknown-linux-gnueabihf",
                       .baseline = "generic",
                       .instructions = &armInstructionSet,
                       .features = "-neon,-d32,+vfp3d16",
                       .hasUnwindTables = false};
  return machine;
}();

/// With SSE2, so that `float` and `double` round as they do on every other target.
constexpr Machine i686Linux = [] {
  Machine machine = linuxTarget("i686-linux-gnu", CEM_LINUX_MACROS R"(#define __i386__ 1
#define __i386 1
#define __i686__ 1
#define __i686 1
#define __ILP32__ 1
#define _ILP32 1
#define __REGISTER_PREFIX__
)");
  machine.plainMacros = "#define linux 1\n#define unix 1\n#define i386 1\n";
  machine.wideFloat = FloatFormat::Extended;
  machine.hasQuadFloat = true;
  machine.stackAlignment = 16;
  machine.platform = {.triple = machine.name,
                      .dynamicLinker = "/lib/ld-linux.so.2",
                      .linkerEmulation = "elf_i386",
                      .headerFolders = "/usr/i686-linux-gnu/include",
                      .libraryFolders = "/usr/i686-linux-gnu/lib"};
  machine.processor = {.abi = "i386-sysv",
                       .llvmTriple = "i686-unknown-linux-gnu",
                       .baseline = "pentium4",
                       .tunedFor = "generic",
                       .instructions = &x86InstructionSet};
  return machine;
}();

/// The first word holds two counts of a byte each.
constexpr auto powerPcVaList =
    std::to_array<VaListShape::Member>({{"counts"}, {"overflow_arg_area", true}, {"reg_save_area", true}});

constexpr Machine powerPcLinux = [] {
  Machine machine = linuxTarget("powerpc-linux-gnu", CEM_LINUX_MACROS R"(#define __powerpc__ 1
#define __powerpc 1
#define __PPC__ 1
#define __PPC 1
#define _ARCH_PPC 1
#define _CALL_SYSV 1
#define __BIG_ENDIAN__ 1
#define _BIG_ENDIAN 1
#define __LONG_DOUBLE_128__ 1
#define __LONG_DOUBLE_IBM128__ 1
)");
  machine.vaList = {.tag = "__va_list_tag", .members = powerPcVaList, .isArray = true};
  machine.wideFloat = FloatFormat::DoubleDouble;
  machine.oldCallsAreVariadic = true;
  machine.widestAtomic = 4;
  machine.platform = {.triple = machine.name,
                      .dynamicLinker = "/lib/ld.so.1",
                      .linkerEmulation = "elf32ppclinux",
                      .headerFolders = "/usr/powerpc-linux-gnu/include",
                      .libraryFolders = "/usr/powerpc-linux-gnu/lib"};
  machine.processor = {.abi = "powerpc-sysv",
                       .llvmTriple = "powerpc-unknown-linux-gnu",
                       .baseline = "ppc",
                       .instructions = &powerPcInstructionSet,
                       .features = "+secure-plt"};
  return machine;
}();

constexpr Machine wasi = [] {
  Machine machine = nativeTarget("wasm32-wasi", R"(#define __cem_native__ 1
#define __wasm__ 1
#define __wasm 1
#define __wasm32__ 1
#define __wasm32 1
#define __wasi__ 1
#define __ILP32__ 1
#define _ILP32 1
#define __SIZEOF_INT128__ 16
#define __STDC_NO_THREADS__ 1
)");
  machine.wideFloat = FloatFormat::Quad;
  machine.hasQuadTypes = true;
  machine.hasLongSizes = true;
  machine.platform = {.triple = machine.name,
                      .linkerEmulation = "wasm32",
                      .headerFolders = "/usr/include/wasm32-wasi",
                      .libraryFolders = "/usr/lib/wasm32-wasi"};
  machine.processor = {.abi = "wasm",
                       .llvmTriple = "wasm32-unknown-wasi",
                       .baseline = "generic",
                       .instructions = &wasmInstructionSet,
                       .hasUnwindTables = false};
  return machine;
}();

/// `-mfloat-abi=hard` changes the calling convention, and so has a record of its own.
constexpr Machine cortexM(std::string_view name, std::string_view abi, std::string_view llvmTriple) {
  Machine machine = nativeTarget(name, CEM_ELF_MACROS "#define __STDC_NO_THREADS__ 1\n");
  machine.vaList = {.tag = "__va_list", .members = armVaList};
  machine.capsFieldAlignment = true;
  machine.widestAtomic = 4;
  machine.platform = {.triple = "arm-none-eabi",
                      .linkerEmulation = "armelf",
                      .headerFolders = "/usr/lib/picolibc/arm-none-eabi/include",
                      .libraryFolders = "/usr/lib/picolibc/arm-none-eabi/lib"};
  machine.processor = {.abi = abi,
                       .llvmTriple = llvmTriple,
                       .baseline = "cortex-m4",
                       .instructions = &armInstructionSet,
                       .hasUnwindTables = false,
                       .isBareMetal = true};
  return machine;
}

constexpr Machine softCortexM = cortexM("arm-none-eabi", "aapcs", "thumbv7m-unknown-none-eabi");
constexpr Machine hardCortexM = cortexM("arm-none-eabihf", "aapcs-vfp", "thumbv7m-unknown-none-eabihf");

/// Without GCC's builtin for it, <util/delay.h> counts in a loop of its own.
constexpr Machine nativeAvr = [] {
  Machine machine = nativeTarget("avr-none-elf", CEM_ELF_MACROS R"(#define __STDC_NO_THREADS__ 1
#define __WITH_AVRLIBC__ 1
#define __HAS_DELAY_CYCLES 0
)");
  machine.capsFieldAlignment = true;
  machine.widestAtomic = 0;
  machine.devices.hasProgramMemory = true;
  machine.backEnd.alignsLocals = false;
  machine.platform = {
      .triple = "avr", .headerFolders = "/usr/lib/avr/include", .libraryFolders = "/usr/lib/avr/lib"};
  machine.processor = {.abi = "avr",
                       .llvmTriple = "avr-unknown-unknown",
                       .baseline = "atmega1284p",
                       .instructions = &avrInstructionSet,
                       .hasUnwindTables = false,
                       .isBareMetal = true,
                       .miscompilesUnoptimised = true};
  return machine;
}();

/// Debian has the vendor's headers, but no C library.
constexpr Machine nativeMsp430 = [] {
  Machine machine = nativeTarget("msp430-none-elf", "#define __ELF__ 1\n#define __STDC_NO_THREADS__ 1\n");
  machine.widestAtomic = 0;
  machine.platform = {.triple = "msp430", .headerFolders = "/usr/msp430/include"};
  machine.processor = {.abi = "msp430",
                       .llvmTriple = "msp430-unknown-unknown",
                       .baseline = "msp430",
                       .instructions = &msp430InstructionSet,
                       .hasUnwindTables = false,
                       .isBareMetal = true};
  return machine;
}();

#undef CEM_LINUX_MACROS
#undef CEM_ELF_MACROS

}  // namespace

std::span<const Machine* const> crossMachines() {
  static constexpr std::array machines{&aarch64Linux, &riscv64Linux, &armLinux,    &i686Linux, &powerPcLinux,
                                       &wasi,         &softCortexM,  &hardCortexM, &nativeAvr, &nativeMsp430};
  return machines;
}

}  // namespace cem
