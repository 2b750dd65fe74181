// What `no_sanitize` means. It takes the names of cem's own rules, and those of GCC's and Clang's sanitizers.
// A name that is neither stands for a check that cem does not make, so there is nothing to turn off.
#include "targets/interpreter/translator/exemptions.h"

#include <algorithm>

#include "em/messages/checking.h"

namespace cem::interpreter {
namespace {

struct SanitizerRow {
  std::string_view name;
  std::string_view rules;
};

constexpr auto sanitizerRows = std::to_array<SanitizerRow>({
    {"address",
     "heap-bounds,stack-bounds,global-bounds,member-bounds,index,use-after-free,use-after-return,use-after-"
     "scope,"
     "overlap,pointer-subtraction"},
    {"undefined",
     "signed-overflow,shift,negative-shift,float-conversion,null,alignment,index,member-bounds,bool,function-"
     "type,"
     "nonnull,pointer-overflow,array-length,builtin"},
    {"integer", "signed-overflow,shift,negative-shift,narrowing"},
    {"memory", "uninitialized"},
    {"shift", "negative-shift"},
    {"shift-base", "shift,negative-shift"},
    {"shift-exponent", "shift"},
    {"signed-integer-overflow", "signed-overflow"},
    {"unsigned-integer-overflow", "narrowing"},
    {"implicit-conversion", "narrowing"},
    {"implicit-integer-truncation", "narrowing"},
    {"float-cast-overflow", "float-conversion"},
    {"bounds", "index,member-bounds"},
    {"bounds-strict", "index,member-bounds"},
    {"array-bounds", "index,member-bounds"},
    {"object-size", "member-bounds"},
    {"function", "function-type"},
    {"nonnull-attribute", "nonnull"},
    {"returns-nonnull-attribute", "nonnull"},
    {"pointer-subtract", "pointer-subtraction"},
    {"vla-bound", "array-length"},
});

bool listsWord(std::string_view list, std::string_view word) {
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    if (list.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

CheckSet rulesNamedBy(std::string_view names) {
  CheckSet rules;
  for (const CheckRuleInfo& info : checkRules) {
    const auto coversRule = [&](const SanitizerRow& row) {
      return listsWord(names, row.name) && listsWord(row.rules, info.name);
    };
    rules.set(info.rule, listsWord(names, "all") || listsWord(names, info.name) ||
                             std::ranges::any_of(sanitizerRows, coversRule));
  }
  return rules;
}

}  // namespace

std::optional<CheckSet> exemptionsOf(const em::Module& module, const em::Procedure& procedure) {
  for (const em::Line& line : procedure.code) {
    const auto remark = em::mes::read<em::mes::Remark>(module, line);
    if (remark && remark->kind == em::mes::Remark::Kind::Exempt) return rulesNamedBy(remark->text);
  }
  return std::nullopt;
}

}  // namespace cem::interpreter
