#include "utils/support/warning_settings.h"

#include <algorithm>

namespace cem {
namespace {

bool dropPrefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Another name that speaks of a warning: that of its family, or the one that the other of GCC and Clang has.
struct OtherName {
  std::string_view name;
  Warning kind;
  bool turnsOn = true;  ///< Otherwise the name can only turn the warning off, or make it an error.
};

constexpr auto otherNames = std::to_array<OtherName>({
    {"alloc-size-larger-than", Warning::AllocSize},
    {"array-bounds-pointer-arithmetic", Warning::ArrayBounds, false},
    {"bitfield-constant-conversion", Warning::ConstantConversion},
    {"bitwise-conditional-parentheses", Warning::Parentheses, false},
    {"bitwise-op-parentheses", Warning::Parentheses, false},
    {"cast-align=strict", Warning::CastAlign},
    {"cast-function-type-mismatch", Warning::CastFunctionType},
    {"comments", Warning::Comment},
    {"conversion", Warning::FloatConversion},
    {"conversion", Warning::LiteralConversion},
    {"conversion", Warning::SignConversion},
    {"deprecated", Warning::DeprecatedDeclarations, false},
    {"deprecated-non-prototype", Warning::OldStyleDefinition, false},
    {"division-by-zero", Warning::DivisionByZero},
    {"endif-labels", Warning::ExtraTokens},
    {"format", Warning::FormatNonliteral, false},
    {"format", Warning::FormatOverflow, false},
    {"format", Warning::FormatSecurity, false},
    {"format", Warning::FormatTruncation, false},
    {"format", Warning::FormatZeroLength, false},
    {"fortify-source", Warning::StringopOverflow},
    {"ignored-attributes", Warning::Attributes},
    {"implicit", Warning::ImplicitFunctionDeclaration},
    {"implicit", Warning::ImplicitInt},
    {"implicit-int-conversion", Warning::Conversion, false},
    {"incompatible-function-pointer-types", Warning::IncompatiblePointerTypes},
    {"incompatible-library-redeclaration", Warning::BuiltinDeclarationMismatch},
    {"incompatible-pointer-types-discards-qualifiers", Warning::DiscardedQualifiers},
    {"initializer-overrides", Warning::OverrideInit},
    {"int-to-void-pointer-cast", Warning::IntToPointerCast},
    {"integer-overflow", Warning::Overflow},
    {"logical-op-parentheses", Warning::Parentheses, false},
    {"loop-analysis", Warning::ForLoopAnalysis},
    {"main-return-type", Warning::Main},
    {"maybe-uninitialized", Warning::SometimesUninitialized},
    {"parentheses", Warning::DanglingElse, false},
    {"parentheses", Warning::LogicalNotParentheses, false},
    {"parentheses", Warning::ParenthesesEquality, false},
    {"pedantic", Warning::GnuLineMarker},
    {"pedantic", Warning::LongLong},
    {"pedantic", Warning::PointerArith},
    {"pedantic", Warning::VariadicMacros},
    {"pedantic", Warning::StaticInInline},
    {"pointer-bool-conversion", Warning::Address, false},
    {"return-mismatch", Warning::ReturnType},
    {"return-stack-address", Warning::ReturnLocalAddress},
    {"shift-count-negative", Warning::ShiftCount},
    {"shift-count-overflow", Warning::ShiftCount},
    {"shift-op-parentheses", Warning::Parentheses, false},
    {"shift-overflow", Warning::Overflow},
    {"static-local-in-inline", Warning::StaticInInline},
    {"string-compare", Warning::Address, false},
    {"string-plus-char", Warning::StringPlusInt},
    {"tautological-bitwise-compare", Warning::TautologicalCompare},
    {"tautological-constant-out-of-range-compare", Warning::TautologicalCompare, false},
    {"tautological-constant-out-of-range-compare", Warning::TypeLimits, false},
    {"tautological-overlap-compare", Warning::TautologicalCompare},
    {"tautological-pointer-compare", Warning::Address, false},
    {"uninitialized", Warning::SometimesUninitialized},
    {"unknown-attributes", Warning::Attributes},
    {"unneeded-internal-declaration", Warning::UnusedFunction, false},
    {"unsequenced", Warning::SequencePoint},
    {"unused-comparison", Warning::UnusedValue},
    {"unused-local-typedef", Warning::UnusedLocalTypedefs},
    {"unused-variable", Warning::UnusedConstVariable},
    {"vla-parameter", Warning::ArrayParameter},
    {"void-pointer-to-int-cast", Warning::PointerToIntCast},
});

/// Each of their messages is of a breach of the standard.
constexpr std::array breaches{Warning::CompareDistinctPointerTypes,
                              Warning::DiscardedQualifiers,
                              Warning::ExcessInitializers,
                              Warning::ExtraTokens,
                              Warning::ImplicitFunctionDeclaration,
                              Warning::ImplicitInt,
                              Warning::IncompatiblePointerTypes,
                              Warning::IntConversion,
                              Warning::MacroRedefined,
                              Warning::MissingDeclarations,
                              Warning::PointerSign,
                              Warning::UndefinedInternal,
                              Warning::UnknownEscape};

enum class Cover : std::uint8_t { None, OnlyOff, Whole };

/// How far `-Wname` speaks of this warning, by its own name or as one of a family.
Cover coverOf(Warning kind, std::string_view name) {
  const WarningInfo& warning = infoOfWarning(kind);
  if (name == warning.name || name == "everything") return Cover::Whole;
  if (name == "all") return warning.group == WarningGroup::All ? Cover::Whole : Cover::None;
  if (name == "extra") return warning.group == WarningGroup::Extra ? Cover::Whole : Cover::None;
  if (name == "unused" && warning.name.starts_with("unused-"))
    return warning.group == WarningGroup::Extra ? Cover::OnlyOff : Cover::Whole;
  for (const OtherName& other : otherNames) {
    if (other.kind == kind && other.name == name) return other.turnsOn ? Cover::Whole : Cover::OnlyOff;
  }
  return Cover::None;
}

/// GCC's `-Wimplicit-fallthrough=3` and the like. Level 0 is off, and cem has only one other.
bool dropLevel(std::string_view& name) {
  const bool hasLevel =
      name.size() > 2 && name[name.size() - 2] == '=' && name.back() >= '0' && name.back() <= '9';
  const bool isOn = !hasLevel || name.back() != '0';
  if (hasLevel) name.remove_suffix(2);
  return isOn;
}

}  // namespace

bool WarningSettings::applyOption(std::string_view option) {
  if (option == "-w") return silent_ = true;
  if (option == "-pedantic") return applyOption("-Wpedantic");
  if (option == "-pedantic-errors") {
    refusesBreaches_ = true;
    enableByDefault(Warning::PointerSign);
    return applyOption("-Werror=pedantic");
  }
  if (!dropPrefix(option, "-W")) return false;
  if (option.empty() || option == "all" || option == "extra" || option == "everything") {
    widestGroup_ = std::max(widestGroup_, option == "everything" ? WarningGroup::ByName : WarningGroup::All);
    wantsExtra_ = wantsExtra_ || option != "all";
    return true;
  }
  const bool wanted = !dropPrefix(option, "no-") && dropLevel(option);
  if (option == "error") {
    allAreErrors_ = wanted;
    return true;
  }
  if (!dropPrefix(option, "error=")) return choose(option, {wanted, std::nullopt});
  dropLevel(option);
  return choose(option, {wanted ? std::optional(true) : std::nullopt, wanted});
}

bool WarningSettings::set(std::string_view name, Severity severity) {
  return choose(name, {severity != Severity::Ignored, severity == Severity::Error});
}

void WarningSettings::enableByDefault(Warning kind) {
  std::optional<bool>& isEnabled = choices_[static_cast<std::size_t>(kind)].isEnabled;
  isEnabled = isEnabled.value_or(true);
}

bool WarningSettings::choose(std::string_view name, Choice choice) {
  bool isKnown = false;
  for (std::size_t index = 0; index < warningTable.size(); ++index) {
    const Cover cover = coverOf(static_cast<Warning>(index), name);
    if (cover == Cover::None) continue;
    isKnown = true;
    Choice& chosen = choices_[index];
    const bool isOwnName = name == warningTable[index].name;
    const bool mayTurnOn = cover == Cover::Whole && (isOwnName || !chosen.isByOwnName);
    if (choice.isEnabled && (mayTurnOn || !*choice.isEnabled)) {
      chosen.isEnabled = choice.isEnabled;
      chosen.isByOwnName = isOwnName;
    }
    if (choice.isError) chosen.isError = choice.isError;
  }
  return isKnown;
}

bool WarningSettings::isOnByGroup(WarningGroup group) const {
  return group == WarningGroup::Extra ? wantsExtra_ : group <= widestGroup_;
}

Severity WarningSettings::severityOf(Warning kind) const {
  const auto index = static_cast<std::size_t>(kind);
  const Choice& choice = choices_[index];
  if (silent_ || !choice.isEnabled.value_or(isOnByGroup(warningTable[index].group))) return Severity::Ignored;
  const bool isError = (allAreErrors_ && kind != Warning::PragmaMessage && kind != Warning::MissingWarning) ||
                       (refusesBreaches_ && std::ranges::count(breaches, kind) != 0);
  return choice.isError.value_or(isError) ? Severity::Error : Severity::Warning;
}

}  // namespace cem
