#include "targets/clang/compiler_flags.h"

#include <array>

#include "preprocessor/dialect.h"

namespace cem {
namespace {

using Flags = CompilerFlags&;

void addSourceFlag(Flags flags, const char* name, OptionValue value) {
  flags.source.insert(flags.source.end(), {name, std::string(value)});
}

void addPathFlag(Flags flags, const char* name, OptionValue path) {
  const bool isRelative = !flags.folder.empty() && !path.starts_with('/');
  addSourceFlag(flags, name, (isRelative ? flags.folder + '/' : "").append(path));
}

/// A header may have got the command of a C++ source, whose dialect is left out.
void addDialectFlag(Flags flags, OptionValue word) {
  if (Dialect::named(word.substr(word.find('=') + 1))) flags.source.emplace_back(word);
}

}  // namespace

OptionTable<CompilerFlags> CompilerFlags::options() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRowFor<CompilerFlags>>({
    {"-I", Either, "FOLDER", "search FOLDER for headers; also -isystem, -iquote and -include",
     [](Flags flags, OptionValue path) { addPathFlag(flags, "-I", path); }},
    {"-isystem", Either, "FOLDER", "", [](Flags flags, OptionValue path) { addPathFlag(flags, "-isystem", path); }},
    {"-iquote", Either, "FOLDER", "", [](Flags flags, OptionValue path) { addPathFlag(flags, "-iquote", path); }},
    {"-include", Either, "FILE", "", [](Flags flags, OptionValue path) { addPathFlag(flags, "-include", path); }},
    {"-D", Either, "NAME[=VALUE]", "define a macro; -U removes one",
     [](Flags flags, OptionValue text) { addSourceFlag(flags, "-D", text); }},
    {"-U", Either, "NAME", "", [](Flags flags, OptionValue name) { addSourceFlag(flags, "-U", name); }},
    {"-std=", Whole, "DIALECT", "as for cem", addDialectFlag},
    {"-funsigned-char -fsigned-char -fno-signed-char -fno-unsigned-char -fshort-enums -fno-short-enums "
     "-fshort-wchar -fpack-struct -mms-bitfields -malign-double -mabi= -mdouble= -mlong-double- -mbig-endian "
     "-mlittle-endian -m32 -m64", Whole, "",
     "change the target; also -fshort-enums, -fpack-struct, -mabi= and their kin", appendValue<&CompilerFlags::abi>},
  });
  // clang-format on
  static constexpr std::array groups{OptionGroupFor<CompilerFlags>{"Options", rows}};
  return groups;
}

}  // namespace cem
