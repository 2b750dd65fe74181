#include "targets/clang/compiler_flags.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "preprocessor/dialect.h"
#include "utils/support/error.h"

namespace cem {
namespace {

struct ValuedFlag {
  std::string_view name;
  bool takesPath;
};

constexpr auto valuedFlags = std::to_array<ValuedFlag>(
    {{"-D", false}, {"-U", false}, {"-I", true}, {"-isystem", true}, {"-iquote", true}, {"-include", true}});

constexpr auto abiPrefixes = std::to_array<std::string_view>(
    {"-fsigned-char", "-funsigned-char", "-fno-signed-char", "-fno-unsigned-char", "-fshort-enums",
     "-fno-short-enums", "-fshort-wchar", "-fpack-struct", "-mms-bitfields", "-malign-double",
     "-mabi=", "-mdouble=", "-mlong-double-", "-mbig-endian", "-mlittle-endian", "-m32", "-m64"});

}  // namespace

std::size_t CompilerFlags::take(std::span<const std::string> words, const std::string& folder) {
  const std::string& word = words.front();
  if (word.starts_with("-std=")) {
    // A header may have got the command of a C++ source.
    if (Dialect::named(word.substr(word.find('=') + 1))) source.push_back(word);
    return 1;
  }
  if (std::ranges::any_of(abiPrefixes, [&](std::string_view prefix) { return word.starts_with(prefix); })) {
    abi.push_back(word);
    return 1;
  }
  const auto* flag =
      std::ranges::find_if(valuedFlags, [&](const ValuedFlag& row) { return word.starts_with(row.name); });
  if (flag == valuedFlags.end()) return 0;
  const bool isJoined = word.size() > flag->name.size();
  if (!isJoined && words.size() < 2) throw Error("'" + word + "' needs a value");
  const std::string value = isJoined ? word.substr(flag->name.size()) : words[1];
  const bool isRelative = flag->takesPath && !folder.empty() && !value.starts_with('/');
  source.insert(source.end(), {std::string(flag->name), isRelative ? folder + '/' + value : value});
  return isJoined ? 1 : 2;
}

}  // namespace cem
