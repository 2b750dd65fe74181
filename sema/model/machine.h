#pragma once

// A machine is one record. Code asks it for the fact that it needs, and never which machine it is, so a new
// target changes no code that reads it. The records are in machines.cpp. What a command line can adjust, such
// as sizes and the rule for bit-fields, is in the DataModel, which points here for the rest.

#include <cstdint>
#include <span>
#include <string_view>

#include "sema/model/devices.h"

namespace cem {

/// How a floating type is stored.
enum class FloatFormat : std::uint8_t {
  Single,
  Double,
  Extended,      ///< The x87's 80 bits, padded to the size of the type.
  Half,          ///< IEEE 754's binary16.
  Quad,          ///< Its binary128.
  DoubleDouble,  ///< The PowerPC's sum of two `double`s, the greater first.
};

/// What stands behind `va_list`. Without members it is a `char *`.
struct VaListShape {
  struct Member {
    std::string_view name;
    bool isPointer = false;  ///< `void *`; any other member is `unsigned int`.
  };

  std::string_view tag{};
  std::span<const Member> members{};
  bool isArray = false;  ///< Of one struct, so that a call passes it by reference.
};

/// What the back end does itself. Where it does not, the front end spells the work out in plain EM.
struct BackEnd {
  bool fetchesVariadicArguments = false;  ///< Else a `va_list` walks the arguments in memory.
  bool placesParameters = false;          ///< Else they lie side by side, aligned to words.
  bool alignsLocals = false;              ///< Also beyond the greatest alignment of a basic type.
  bool accessesMisaligned = false;        ///< With `mes 104`, and in blocks of any size.
  bool takesWideConstants = false;        ///< An `ldc` of more than 32 bits.
  bool hasBitOperations = false;          ///< `__cem_clz` and its kin.
  bool hasControlProcedures = false;  ///< `__cem_trap`, `__cem_barrier`, `__cem_frame_address` and their kin.
  bool checksOverflow = false;        ///< So an overflow of constants is left for `--check` to find.
  bool assumesNoOverflow = false;     ///< Of signed arithmetic. Else that wraps, unless it is checked.
  bool hasVectors = false;            ///< `__cem_vector_add` and its kin.
};

/// cem-llvm's, for any native target.
constexpr BackEnd nativeBackEnd{.fetchesVariadicArguments = true,
                                .placesParameters = true,
                                .alignsLocals = true,
                                .accessesMisaligned = true,
                                .takesWideConstants = true,
                                .hasBitOperations = true,
                                .hasControlProcedures = true,
                                .assumesNoOverflow = true,
                                .hasVectors = true};

struct InstructionSet;

/// What LLVM must know to make code for a native target.
struct Processor {
  std::string_view abi{};  ///< Names the calling convention, which has a file in targets/llvm/abi.
  std::string_view llvmTriple{};
  std::string_view baseline{};                   ///< The default of `-march`.
  std::string_view tunedFor{};                   ///< Where `-march` is not given.
  const InstructionSet* instructions = nullptr;  ///< Without one, the machine takes no `asm`.
  std::string_view features{};                   ///< Beyond the baseline's, in LLVM's form.
  bool hasUnwindTables = true;                   ///< Without being asked.
  bool isBareMetal = false;             ///< No system runs there, so a function can handle an interrupt.
  bool miscompilesUnoptimised = false;  ///< LLVM's quickest code generator does, so `-O0` takes the next.
};

/// Where a native target keeps its headers and libraries, and how its programs are linked.
struct Platform {
  std::string_view triple{};  ///< As Debian spells it.
  std::string_view dynamicLinker{};
  std::string_view linkerEmulation{};  ///< What follows `ld -m`.
  // Lists, with colons between their items.
  std::string_view otherTriples{};  ///< What other distributions call GCC's folder for the target.
  std::string_view headerFolders{};
  std::string_view libraryFolders{};
};

struct Machine {
  /// Real code for a platform with headers, a library and a linker of its own. Any other machine is
  /// portable: it has cem's, and runs in a memory of its own.
  [[nodiscard]] bool isNative() const { return !platform.triple.empty(); }

  std::string_view name{};         ///< Its word in the description of a model.
  std::string_view macros{};       ///< `#define` lines.
  std::string_view plainMacros{};  ///< Those that take names from the program, which strict ISO C leaves out.

  VaListShape vaList{};
  FloatFormat wideFloat = FloatFormat::Double;  ///< Of a `long double` with more than 8 bytes.
  bool hasQuadTypes = false;                    ///< Integers and floats of 16 bytes, and `_Float16`.
  bool hasThreads = false;                      ///< Else atomic and thread-local objects are plain ones.
  bool hasSymbolTable = false;                  ///< Whose names have a size and a visibility.
  bool signsMultiCharacterDigits = false;       ///< `'ab'` is made of `char`, not of `unsigned char`.

  BackEnd backEnd{};
  Platform platform{};
  Processor processor{};
  Devices devices{};
  std::uint32_t wideBitIntAlignment = 8;  ///< Of a `_BitInt` of more than 64 bits.
  /// A bit-field that asks for more alignment than `#pragma pack` allows gets what it allows, as in GCC. Else
  /// it gets none, as in Clang.
  bool capsFieldAlignment = false;
  bool hasQuadFloat = false;  ///< `_Float128`, even without `hasQuadTypes`.
  bool hasLongSizes = false;  ///< `size_t` is a `long`, although an `int` would do.
  /// A call without a prototype is made so that it suits a variadic function too. Not every convention can.
  bool oldCallsAreVariadic = true;
  std::uint32_t stackAlignment = 1;  ///< Where that is more than any basic type's.
  std::uint32_t widestAtomic = 8;    ///< In bytes. A wider one needs a lock.
};

/// EM's own machine, which every model is unless its description names another.
extern const Machine portableMachine;
/// x86-64 Linux, which `-mhost` names.
extern const Machine hostMachine;
constexpr std::string_view hostTriple = "x86_64-linux-gnu";

/// The other native targets, which are in cross_machines.cpp.
std::span<const Machine* const> crossMachines();

/// Null if no record has that name.
const Machine* machineNamed(std::string_view name);

}  // namespace cem
