// The record of each machine. machine.h says what the facts mean.

#include <algorithm>
#include <array>

#include "sema/model/instruction_set.h"
#include "sema/model/machine.h"

namespace cem {
namespace {

constexpr auto systemVVaList = std::to_array<VaListShape::Member>(
    {{"gp_offset"}, {"fp_offset"}, {"overflow_arg_area", true}, {"reg_save_area", true}});

/// A portable machine that follows GCC for a family of microcontrollers. The vendor's macros come with the
/// options that name a chip.
constexpr Machine microcontroller(std::string_view name, const Devices& devices) {
  return {.name = name,
          .macros = "#define __STDC_NO_THREADS__ 1\n",
          .backEnd = {.checksOverflow = true},
          .devices = devices,
          .capsFieldAlignment = true};
}

constexpr Machine avrMachine = microcontroller("avr", avrDevices);
constexpr Machine msp430Machine = microcontroller("msp430", msp430Devices);
constexpr Machine cortexMachine = microcontroller("cortex", armDevices);
constexpr Machine riscv32Machine = microcontroller("riscv32", riscvDevices);

}  // namespace

constexpr Machine portableMachine{
    .macros = "#define __STDC_NO_ATOMICS__ 1\n#define __STDC_NO_THREADS__ 1\n",
    .signsMultiCharacterDigits = true,
    .backEnd = {.checksOverflow = true},
};

constexpr Machine hostMachine{
    .name = "host",
    .macros = R"(#define __cem_host__ 1
#define __cem_native__ 1
#define __x86_64__ 1
#define __x86_64 1
#define __amd64__ 1
#define __amd64 1
#define __linux__ 1
#define __linux 1
#define __gnu_linux__ 1
#define __unix__ 1
#define __unix 1
#define __ELF__ 1
#define __SIZEOF_INT128__ 16
#define __SIZEOF_FLOAT128__ 16
#define __STDC_IEC_559__ 1
#define __STDC_IEC_559_COMPLEX__ 1
#define __STDC_ISO_10646__ 201706L
#define __GCC_IEC_559 2
#define __GCC_IEC_559_COMPLEX 2
#define __GCC_HAVE_DWARF2_CFI_ASM 1
#define __REGISTER_PREFIX__
#define __SIG_ATOMIC_MAX__ __INT_MAX__
#define __SIG_ATOMIC_MIN__ (-__INT_MAX__ - 1)
)",
    .plainMacros = "#define linux 1\n#define unix 1\n",
    .vaList = {.tag = "__va_list_tag", .members = systemVVaList, .isArray = true},
    .wideFloat = FloatFormat::Extended,
    .hasQuadTypes = true,
    .hasThreads = true,
    .hasSymbolTable = true,
    .backEnd = nativeBackEnd,
    .platform = {.triple = hostTriple,
                 .dynamicLinker = "/lib64/ld-linux-x86-64.so.2",
                 .linkerEmulation = "elf_x86_64",
                 .otherTriples = "x86_64-pc-linux-gnu:x86_64-redhat-linux",
                 .headerFolders = "/usr/local/include:/usr/include/x86_64-linux-gnu:/usr/include",
                 .libraryFolders =
                     "/usr/lib/x86_64-linux-gnu:/lib/x86_64-linux-gnu:/usr/lib64:/usr/local/lib:/usr/lib"},
    .processor = {.abi = "x86-64-sysv",
                  .llvmTriple = "x86_64-pc-linux-gnu",
                  .baseline = "x86-64",
                  .tunedFor = "generic",
                  .instructions = &x86InstructionSet},
};

const Machine* machineNamed(std::string_view name) {
  static constexpr std::array machines{&hostMachine, &avrMachine, &msp430Machine, &cortexMachine,
                                       &riscv32Machine};
  const auto* found = std::ranges::find(machines, name, &Machine::name);
  if (found != machines.end()) return *found;
  const auto cross = std::ranges::find(crossMachines(), name, &Machine::name);
  return cross != crossMachines().end() ? *cross : nullptr;
}

}  // namespace cem
