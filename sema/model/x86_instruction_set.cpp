// The record of the x86 family. instruction_set.h says what its parts mean.

#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_map>

#include "sema/model/instruction_set.h"

namespace cem {
namespace {

constexpr ConstraintLetters inRange(std::string_view letter, std::int64_t least, std::int64_t greatest) {
  return {letter, OperandPlace::Immediate, {}, least, greatest};
}

constexpr auto x86Constraints = std::to_array<ConstraintLetters>({
    {"a", OperandPlace::Register, "{ax}"},
    {"b", OperandPlace::Register, "{bx}"},
    {"c", OperandPlace::Register, "{cx}"},
    {"d", OperandPlace::Register, "{dx}"},
    {"S", OperandPlace::Register, "{si}"},
    {"D", OperandPlace::Register, "{di}"},
    {"t", OperandPlace::Register, "{st}"},
    {"u", OperandPlace::Register, "{st(1)}"},
    {"Yz", OperandPlace::Register, "^Yz"},
    {"Yk", OperandPlace::Register, "^Yk"},
    {"Yi", OperandPlace::Register, "x"},
    {"Yv", OperandPlace::Register, "v"},
    {"A"},
    {"R"},
    {"q"},
    {"Q"},
    {"l"},
    {"f"},
    {"x"},
    {"v"},
    {"y"},
    {"k"},
    inRange("I", 0, 31),
    inRange("J", 0, 63),
    inRange("K", INT8_MIN, INT8_MAX),
    inRange("L", UINT8_MAX, UINT32_MAX),
    inRange("M", 0, 3),
    inRange("N", 0, UINT8_MAX),
    inRange("O", 0, INT8_MAX),
    inRange("e", INT32_MIN, INT32_MAX),
    inRange("Z", 0, UINT32_MAX),
});

/// GCC also takes its own number for a register. Those of the general and the first vector registers are
/// here.
std::optional<std::string> x86RegisterNumbered(unsigned number) {
  constexpr std::array first{"ax", "dx", "cx", "bx", "si", "di", "bp", "sp"};
  constexpr unsigned firstVector = 20;
  constexpr unsigned firstExtended = 36;
  if (number < first.size()) return first.at(number);
  if (number - firstVector < first.size()) return "xmm" + std::to_string(number - firstVector);
  if (number - firstExtended < first.size())
    return "r" + std::to_string(number - firstExtended + first.size());
  return std::nullopt;
}

std::optional<std::string> x86RegisterNamed(std::string_view name) {
  if (unsigned number = 0;
      !name.empty() && std::from_chars(name.begin(), name.end(), number).ptr == name.end())
    return x86RegisterNumbered(number);
  using Names = std::array<std::string_view, 5>;
  static constexpr auto named = std::to_array<Names>({
      {"ax", "rax", "eax", "al", "ah"},
      {"bx", "rbx", "ebx", "bl", "bh"},
      {"cx", "rcx", "ecx", "cl", "ch"},
      {"dx", "rdx", "edx", "dl", "dh"},
      {"si", "rsi", "esi", "sil"},
      {"di", "rdi", "edi", "dil"},
      {"bp", "rbp", "ebp", "bpl"},
      {"sp", "rsp", "esp", "spl"},
      {"st", "st(0)"},
      {"flags"},
      {"fpsr"},
      {"fpcr"},
      {"dirflag"},
  });
  for (const Names& names : named) {
    if (!name.empty() && std::ranges::count(names, name) != 0) return std::string(names[0]);
  }
  struct Bank {
    std::string_view prefix;
    unsigned first;
    unsigned last;
    std::string_view suffix{};
  };
  static constexpr auto banks = std::to_array<Bank>({
      {"r", 8, 15},
      {"r", 8, 15, "d"},
      {"r", 8, 15, "w"},
      {"r", 8, 15, "b"},
      {"xmm", 0, 31},
      {"ymm", 0, 31},
      {"zmm", 0, 31},
      {"mm", 0, 7},
      {"k", 0, 7},
      {"st(", 1, 7, ")"},
  });
  for (const Bank& bank : banks) {
    if (!name.starts_with(bank.prefix)) continue;
    unsigned number = 0;
    const auto [end, failure] = std::from_chars(name.begin() + bank.prefix.size(), name.end(), number);
    if (failure == std::errc() && number >= bank.first && number <= bank.last &&
        std::string_view(end, name.end()) == bank.suffix)
      return std::string(name);
  }
  return std::nullopt;
}

// clang-format off
constexpr auto x86Features = std::to_array<ProcessorFeature>({
    {"mmx"}, {"fxsr"},
    {"sse", "", "__SSE__,__SSE_MATH__"},
    {"sse2", "sse", "__SSE2__,__SSE2_MATH__"},
    {"sse3", "sse2"}, {"ssse3", "sse3"}, {"sse4a", "sse3"}, {"sse4.1", "ssse3"},
    {"sse4.2", "sse4.1,popcnt,crc32"},
    {"avx", "sse4.2,xsave"}, {"avx2", "avx"}, {"fma", "avx"}, {"f16c", "avx"}, {"avxvnni", "avx2"},
    {"fma4", "avx,sse4a"}, {"xop", "fma4"},
    {"aes", "sse2"}, {"pclmul", "sse2"}, {"sha", "sse2"}, {"gfni", "sse2"},
    {"vaes", "avx2,aes"}, {"vpclmulqdq", "avx,pclmul"},
    {"evex512"}, {"avx512f", "avx2,fma,f16c,evex512"},
    {"avx512vl", "avx512f"}, {"avx512bw", "avx512f"}, {"avx512dq", "avx512f"}, {"avx512cd", "avx512f"},
    {"avx512ifma", "avx512f"}, {"avx512vnni", "avx512f"}, {"avx512vpopcntdq", "avx512f"},
    {"avx512vbmi", "avx512bw"}, {"avx512vbmi2", "avx512bw"}, {"avx512bitalg", "avx512bw"},
    {"popcnt"}, {"crc32"}, {"lzcnt"}, {"bmi"}, {"bmi2"}, {"tbm"}, {"adx"}, {"movbe"},
    {"cx16", "", "__GCC_HAVE_SYNC_COMPARE_AND_SWAP_16"},
    {"sahf", "", "__LAHF_SAHF__"},
    {"rdrnd"}, {"rdseed"}, {"rdpid"}, {"fsgsbase"}, {"prfchw"}, {"rtm"}, {"pku"}, {"shstk"},
    {"clflushopt"}, {"clwb"}, {"clzero"}, {"cldemote"}, {"mwaitx"}, {"waitpkg"}, {"serialize"},
    {"movdiri"}, {"movdir64b"},
    {"xsave"}, {"xsavec", "xsave"}, {"xsaveopt", "xsave"}, {"xsaves", "xsave"},
});

/// Clang's installed tables, as one text with a blank after each field. A table of pointers would have to be
/// relocated whenever the compiler starts.
constexpr const char* x86BuiltinRows = ""
#if defined CEM_X86_BUILTINS && defined CEM_X86_64_BUILTINS
#define BUILTIN(name, types, attributes) #name " " types "  "
#define TARGET_BUILTIN(name, types, attributes, features) #name " " types " " features " "
#define TARGET_HEADER_BUILTIN(...)
#include CEM_X86_BUILTINS
#define BUILTIN(name, types, attributes) #name " " types "  "
#define TARGET_BUILTIN(name, types, attributes, features) #name " " types " " features " "
#define TARGET_HEADER_BUILTIN(...)
#include CEM_X86_64_BUILTINS
#endif
    ;
// clang-format on

const ProcessorBuiltin* x86BuiltinNamed(std::string_view name) {
  if (!name.starts_with("__builtin_ia32_")) return nullptr;
  static const auto builtins = [] {
    std::unordered_map<std::string_view, ProcessorBuiltin> byName;
    std::string_view rest = x86BuiltinRows;
    const auto takeField = [&] {
      const std::string_view field = rest.substr(0, rest.find(' '));
      rest.remove_prefix(field.size() + 1);
      return field;
    };
    while (!rest.empty()) {
      const std::string_view key = takeField();
      byName[key] = {takeField(), takeField()};
    }
    return byName;
  }();
  const auto found = builtins.find(name);
  return found != builtins.end() ? &found->second : nullptr;
}

}  // namespace

constexpr InstructionSet x86InstructionSet{
    .constraints = x86Constraints,
    .flagConditions = "a,ae,b,be,c,e,g,ge,l,le,o,p,s,z,na,nae,nb,nbe,nc,ne,ng,nge,nl,nle,no,np,ns,nz",
    .alwaysClobbered = "dirflag,fpsr,flags",
    .registerNamed = x86RegisterNamed,
    .spareRegisters = 10,
    .hasDialects = true,
    .sizeSuffixes = "bwlq",
    .features = x86Features,
    .baselineFeatures = "mmx,fxsr,sse2",
    .headerFolder = "x86",
    .builtinNamed = x86BuiltinNamed,
};

}  // namespace cem
