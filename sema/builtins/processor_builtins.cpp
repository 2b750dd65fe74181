#include "sema/builtins/processor_builtins.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "sema/builtins/reserved_calls.h"
#include "sema/check/expressions/expressions.h"
#include "sema/constants/literals.h"
#include "sema/model/instruction_set.h"
#include "sema/vectors/vector_types.h"
#include "utils/support/source_manager.h"
#include "utils/support/split.h"

namespace cem {
namespace {

/// Reads the types of a builtin, one after another, in the letters of Clang's tables:
///   type = 'I'? ('V' count)? ('S' | 'U' | 'L' | 'O' | 'W' | 'Z')* base ('*' | 'C' | 'D')*
class BuiltinTypeReader {
 public:
  BuiltinTypeReader(Sema& sema, std::string_view letters) : sema_(sema), rest_(letters) {}

  [[nodiscard]] bool isAtEnd() const { return rest_.empty(); }
  /// Whether the next argument must be a constant.
  bool takeConstantMark() { return accept('I'); }

  /// Null for a type that cem lacks.
  const Type* takeType() {
    std::uint64_t count = 0;
    if (accept('V')) rest_ = {std::from_chars(rest_.begin(), rest_.end(), count).ptr, rest_.end()};
    const Type* type = takeBase();
    if (type == nullptr) return nullptr;
    if (count != 0) type = vectorOf(sema_, type, count);
    for (;;) {
      if (accept('*')) {
        type = sema_.types.pointerTo(type);
      } else if (accept('C')) {
        type = sema_.types.qualified(type, constQualifier);
      } else if (accept('D')) {
        type = sema_.types.qualified(type, volatileQualifier);
      } else {
        return type;
      }
    }
  }

 private:
  bool accept(char letter) {
    if (!rest_.starts_with(letter)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  const Type* takeBase() {
    const std::string_view prefixes = rest_.substr(0, rest_.find_first_not_of("SULOWZ"));
    rest_.remove_prefix(prefixes.size());
    const auto count = [&](char letter) { return std::ranges::count(prefixes, letter); };
    const bool isSigned = count('U') == 0;
    const TypeTable& types = sema_.types;
    if (accept('c'))
      return prefixes.empty() ? types.basic(TypeKind::Char) : types.integer(IntegerRank::Char, isSigned);
    if (accept('s')) return types.integer(IntegerRank::Short, isSigned);
    if (accept('f')) return types.basic(TypeKind::Float);
    if (accept('d')) return types.basic(TypeKind::Double);
    if (accept('v')) return types.voidType();
    if (accept('z')) return types.sizeType();
    if (!accept('i')) return nullptr;
    if (count('O') + count('W') != 0 || count('L') == 2)
      return types.integer(IntegerRank::LongLong, isSigned);
    return types.integer(count('L') == 1 ? IntegerRank::Long : IntegerRank::Int, isSigned);
  }

  Sema& sema_;
  std::string_view rest_;
};

const ProcessorBuiltin* findProcessorBuiltin(const Machine& machine, std::string_view name) {
  const InstructionSet* instructions = machine.processor.instructions;
  return instructions != nullptr && instructions->builtinNamed != nullptr ? instructions->builtinNamed(name)
                                                                          : nullptr;
}

/// GCC's optimiser finds the value of a `const` variable in time, so programs give it such operands.
Expr* immediateArgument(BuiltinCall& call, std::size_t index, const Type* type) {
  const bool outerMode = std::exchange(call.sema.isInStaticInitializer, true);
  const Wide value = call.constant(index);
  call.sema.isInStaticInitializer = outerMode;
  return call.build.integer(value, type);
}

Expr* expandDetection(BuiltinCall& call) {
  Sema& sema = call.sema;
  if (sema.model.machine().processor.instructions != &x86InstructionSet)
    return sema.fail(call.call.range, "the builtin '__builtin_{}' needs an x86 target", call.name);
  if (call.call.arguments.empty()) return callReserved(sema, call.name, sema.types.voidType(), {});
  const auto* name = withoutParentheses(*call.call.arguments[0]).tryAs<syntax::StringExpr>();
  if (name == nullptr)
    return sema.fail(call.call.range, "the argument of '{}' must be a string literal", call.name);
  return callReserved(sema, call.name, sema.types.intType(),
                      std::array{textArgument(sema, stringValue(sema, *name))});
}

/// `__builtin_prefetch(address, writes = 0, locality = 3)`. A hint whose details are not constant gets these.
Expr* expandPrefetch(BuiltinCall& call) {
  Sema& sema = call.sema;
  if (!sema.model.machine().backEnd.hasVectors)
    return call.build.sequence(call.effectsFrom(0), call.build.nothing());
  const auto detail = [&](std::size_t index, Wide otherwise, Wide mask) {
    Expr* given = index < call.call.arguments.size() ? call.integer(index) : nullptr;
    if (given != nullptr && given->hasEffects()) call.saved(given);
    return call.build.integer(given != nullptr && given->isConstant() ? given->integer() & mask : otherwise,
                              sema.types.intType());
  };
  Expr* address = call.as(0, sema.types.pointerTo(sema.types.qualified(sema.types.voidType(),
                                                                       constQualifier | volatileQualifier)));
  return callReserved(sema, "vector_prefetch", sema.types.voidType(),
                      std::array{address, detail(1, 0, 1), detail(2, 3, 3)});
}

constexpr auto processorBuiltinTable = std::to_array<Builtin>({
    {"cpu_init", 0, 0, expandDetection},
    {"cpu_supports", 1, 1, expandDetection},
    {"cpu_is", 1, 1, expandDetection},
    {"prefetch", 1, 3, expandPrefetch},
});

}  // namespace

std::span<const Builtin> processorBuiltins() { return processorBuiltinTable; }

bool isProcessorBuiltin(const Machine& machine, std::string_view name) {
  const ProcessorBuiltin* builtin = findProcessorBuiltin(machine, name);
  // The reader of types lacks the two floats of 16 bits.
  return builtin != nullptr && std::string_view(builtin->types).find_first_of("xy") == std::string_view::npos;
}

Expr* checkProcessorBuiltin(Sema& sema, std::string_view name, const syntax::CallExpr& call) {
  const ProcessorBuiltin* builtin = findProcessorBuiltin(sema.model.machine(), name);
  if (builtin == nullptr) return nullptr;
  BuiltinTypeReader types(sema, builtin->types);
  const Type* result = types.takeType();
  if (result == nullptr) return nullptr;

  BuiltinCall checked(sema, call, name, nullptr);
  std::vector<Expr*> arguments;
  std::size_t expected = 0;
  for (; !types.isAtEnd(); ++expected) {
    const bool isConstant = types.takeConstantMark();
    const Type* type = types.takeType();
    if (type == nullptr) return nullptr;
    if (expected >= call.arguments.size()) continue;
    arguments.push_back(isConstant ? immediateArgument(checked, expected, type) : checked.as(expected, type));
  }
  if (expected != call.arguments.size()) {
    return sema.fail(call.range, "too {} arguments to '{}': expected {}, have {}",
                     expected > call.arguments.size() ? "few" : "many", name, expected,
                     call.arguments.size());
  }
  if (checked.hasFailed) return sema.build.error();
  return callReserved(sema, name.substr(std::string_view("__builtin_").size()), result, arguments);
}

std::string_view checkTarget(Sema& sema, std::string_view written, const Site& site) {
  const InstructionSet* instructions = sema.model.machine().processor.instructions;
  // A portable model has no processor whose instructions could be chosen.
  if (instructions == nullptr) return {};
  FeatureSet features(*instructions);
  std::string processor;
  for (std::string word : splitAt(',', written)) {
    std::erase(word, ' ');
    if (word.starts_with("arch=")) {
      processor = word;
      continue;
    }
    // Clang's headers say `no-evex512` of what merely has no need of wide registers.
    const bool changesNothing = word == "default" || word == "fpmath=sse" || word == "no-evex512" ||
                                word.starts_with("tune=") || word.starts_with("prefer-vector-width=");
    if (!changesNothing && !features.apply(word))
      sema.diagnostics.warning(Warning::Attributes, site, "the unknown feature '{}' is ignored", word);
  }
  const std::string changes = features.changes();
  return sema.permanent.copy(
      std::string_view(changes + (changes.empty() || processor.empty() ? "" : ",") + processor));
}

void applyTargetPragma(Sema& sema, Symbol& function, SourceLoc location) {
  const std::vector<FunctionOptions::Target>& targets = sema.options.functions.targets;
  if (targets.empty()) return;
  const SourceManager& sources = sema.diagnostics.sources();
  const auto after =
      std::ranges::upper_bound(targets, sources.readingOrder(location), {}, &FunctionOptions::Target::start);
  const std::string_view own = function.values != nullptr ? function.values->features : "";
  // An intrinsic has said what it needs, and must stay callable where the pragma has ended.
  if (after == targets.begin() || (!own.empty() && sources.isInSystemHeader(location))) return;
  const std::string_view asked = checkTarget(sema, after[-1].features, location);
  if (!asked.empty())
    editValues(sema, function.values).features =
        sema.permanent.copy(std::string_view(fmt::format("{},{}", asked, own)));
}

void readTarget(const AttributeUse& use) {
  std::string written;
  for (const syntax::Expr* argument : use.written.arguments) {
    const auto* string = withoutParentheses(*argument).tryAs<syntax::StringExpr>();
    if (string == nullptr)
      return use.sema.diagnostics.error(argument->range, "the attribute 'target' takes strings");
    written.append(stringValue(use.sema, *string)).append(",");
  }
  use.values().features = checkTarget(use.sema, written, use.written.name.location);
}

}  // namespace cem
