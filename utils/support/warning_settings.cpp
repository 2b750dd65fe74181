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
    {"bitwise-op-parentheses", Warning::Parentheses, false},
    {"cast-align=strict", Warning::CastAlign},
    {"conversion", Warning::FloatConversion},
    {"conversion", Warning::LiteralConversion},
    {"conversion", Warning::SignConversion},
    {"format", Warning::FormatNonliteral, false},
    {"format", Warning::FormatSecurity, false},
    {"format", Warning::FormatZeroLength, false},
    {"fortify-source", Warning::StringopOverflow},
    {"implicit-int-conversion", Warning::Conversion, false},
    {"initializer-overrides", Warning::OverrideInit},
    {"logical-op-parentheses", Warning::Parentheses, false},
    {"loop-analysis", Warning::ForLoopAnalysis},
    {"maybe-uninitialized", Warning::SometimesUninitialized},
    {"parentheses", Warning::LogicalNotParentheses, false},
    {"parentheses", Warning::ParenthesesEquality, false},
    {"pointer-bool-conversion", Warning::Address, false},
    {"shift-op-parentheses", Warning::Parentheses, false},
    {"string-compare", Warning::Address, false},
    {"string-plus-char", Warning::StringPlusInt},
    {"tautological-constant-out-of-range-compare", Warning::TypeLimits, false},
    {"tautological-overlap-compare", Warning::TautologicalCompare},
    {"tautological-pointer-compare", Warning::Address, false},
    {"uninitialized", Warning::SometimesUninitialized},
    {"unsequenced", Warning::SequencePoint},
    {"unused-local-typedef", Warning::UnusedLocalTypedefs},
    {"unused-variable", Warning::UnusedConstVariable},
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
  const bool isError = (allAreErrors_ && kind != Warning::PragmaMessage) ||
                       (refusesBreaches_ && std::ranges::count(breaches, kind) != 0);
  return choice.isError.value_or(isError) ? Severity::Error : Severity::Warning;
}

}  // namespace cem
