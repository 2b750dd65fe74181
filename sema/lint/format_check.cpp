#include "sema/lint/format_check.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "sema/check/expressions/conversions.h"
#include "sema/lint/format_string.h"
#include "sema/lint/pointer_origins.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

/// What the attribute `format` says. Arguments count from 1, and `firstValue` is 0 for a `va_list`.
struct FormatUse {
  FormatFamily family;
  std::size_t format;
  std::size_t firstValue;
};

struct FormatFunction {
  std::string_view name;
  FormatUse use;
};

/// These need no attribute: the system's headers and old programs declare them without one.
constexpr auto formatFunctions = std::to_array<FormatFunction>({
    {"printf", {FormatFamily::Print, 1, 2}},
    {"fprintf", {FormatFamily::Print, 2, 3}},
    {"sprintf", {FormatFamily::Print, 2, 3}},
    {"snprintf", {FormatFamily::Print, 3, 4}},
    {"vprintf", {FormatFamily::Print, 1, 0}},
    {"vfprintf", {FormatFamily::Print, 2, 0}},
    {"vsprintf", {FormatFamily::Print, 2, 0}},
    {"vsnprintf", {FormatFamily::Print, 3, 0}},
    {"scanf", {FormatFamily::Scan, 1, 2}},
    {"fscanf", {FormatFamily::Scan, 2, 3}},
    {"sscanf", {FormatFamily::Scan, 2, 3}},
});

struct LengthRow {
  std::string_view length;
  TypeKind kind;
};

constexpr auto integerLengths = std::to_array<LengthRow>({
    {"hh", TypeKind::SignedChar},
    {"h", TypeKind::Short},
    {"", TypeKind::Int},
    {"l", TypeKind::Long},
    {"ll", TypeKind::LongLong},
    {"q", TypeKind::LongLong},
    {"L", TypeKind::LongLong},
});

constexpr std::string_view signedLetters = "din";
constexpr std::string_view unsignedLetters = "ouxXbB";
constexpr std::string_view floatingLetters = "aAeEfFgG";

bool isAmong(char letter, std::string_view letters) { return letters.find(letter) != std::string_view::npos; }

std::optional<FormatUse> formatUseOf(const Symbol& function) {
  if (const AttributeValues* values = function.values; values != nullptr && !values->formatKind.empty()) {
    const bool scans = values->formatKind.ends_with("scanf");
    if (!scans && !values->formatKind.ends_with("printf")) return std::nullopt;
    return FormatUse{scans ? FormatFamily::Scan : FormatFamily::Print, values->formatIndex,
                     values->firstFormatted};
  }
  if (!function.text().ends_with('f')) return std::nullopt;
  const auto* row = std::ranges::find(formatFunctions, function.text(), &FormatFunction::name);
  if (row == formatFunctions.end() || function.linkage != Linkage::External) return std::nullopt;
  return row->use;
}

/// The type that the argument had before its promotion.
const Type* writtenType(const Expr& argument) {
  const bool isPromoted =
      argument.is(ExprKind::Convert) && argument.operand()->range.first == argument.range.first;
  return isPromoted ? argument.operand()->type : argument.type;
}

/// False for literals and constant arrays, and for what a function such as `gettext` makes of one.
bool mayComeFromOutside(const Expr& format) {
  switch (format.kind) {
    case ExprKind::Convert:
    case ExprKind::Decay:
    case ExprKind::AddressOf:
    case ExprKind::Dereference:
    case ExprKind::Load: return mayComeFromOutside(*format.operand());
    case ExprKind::PointerAdd: return mayComeFromOutside(*format.left());
    case ExprKind::Comma: return mayComeFromOutside(*format.right());
    case ExprKind::Conditional:
      return mayComeFromOutside(*format.as<ConditionalExpr>().whenTrue) ||
             mayComeFromOutside(*format.as<ConditionalExpr>().whenFalse);
    case ExprKind::Call: {
      const auto& call = format.as<CallExpr>();
      const Symbol* function = call.function();
      const std::size_t index =
          function != nullptr && function->values != nullptr ? function->values->formatSource : 0;
      return index == 0 || index > call.arguments.size() || mayComeFromOutside(*call.arguments[index - 1]);
    }
    case ExprKind::Variable: return !format.type->isConst() || format.symbol()->isParameter;
    default: return !format.is(ExprKind::String) && !format.isConstant() && !format.isError();
  }
}

/// Checks the arguments of one call against one format.
class FormatChecker {
 public:
  FormatChecker(Sema& sema, const CallExpr& call, const FormatUse& use)
      : sema_(sema), types_(sema.types), call_(call), use_(use) {
    if (use.firstValue != 0)
      values_ = call.arguments.subspan(std::min(use.firstValue - 1, call.arguments.size()));
  }

  /// Checks each literal that the expression can yield.
  void check(const Expr& format) {
    if (format.is(ExprKind::Convert) || format.is(ExprKind::Decay)) {
      check(*format.operand());
    } else if (format.is(ExprKind::Conditional)) {
      mayLeaveValues_ = true;
      check(*format.as<ConditionalExpr>().whenTrue);
      check(*format.as<ConditionalExpr>().whenFalse);
    } else if (format.is(ExprKind::String) && !format.as<StringExpr>().isWide()) {
      checkLiteral(format.as<StringExpr>());
    }
  }

 private:
  void checkLiteral(const StringExpr& literal) {
    literal_ = literal.range;
    next_ = used_ = 0;
    std::string_view rest = literal.units.substr(0, literal.units.find('\0'));
    if (literal.units.empty() && values_.empty() && !mayLeaveValues_ && !scans() && use_.firstValue != 0)
      sema_.diagnostics.warning(Warning::FormatZeroLength, literal_, "the format is empty");
    if (rest.size() < literal.units.size())
      sema_.diagnostics.warning(Warning::Format, literal_, "the format ends early, at its null character");
    while (const std::optional<Conversion> conversion = takeConversion(rest, use_.family)) {
      if (!checkConversion(*conversion)) return;
    }
    if (used_ >= values_.size() || mayLeaveValues_) return;
    const SourceRange unused = values_[used_]->range;
    sema_.diagnostics.warning(Warning::Format, {unused.first, unused, literal_},
                              "the format has no conversion for this argument");
  }

  /// False once conversions and arguments can no longer be paired.
  bool checkConversion(const Conversion& conversion) {
    if (conversion.text == "%%" || (conversion.letter == 'm' && !scans())) return true;
    const Type* expected = expectedType(conversion);
    if (expected == nullptr) {
      const std::string_view shown = conversion.text.substr(0, conversion.text.find_first_of("\n\r\t"));
      sema_.diagnostics.warning(Warning::Format, literal_, "{} conversion '{}'",
                                conversion.letter == 0 ? "incomplete" : "invalid", shown);
      return false;
    }
    if (!scans()) checkFlags(conversion);
    if (scans() && conversion.text.size() > 2 && conversion.text[1] == '0' &&
        std::isdigit(static_cast<unsigned char>(conversion.text[2])) == 0)
      sema_.diagnostics.warning(Warning::Format, literal_, "'{}' has a width of zero", conversion.text);
    if (use_.firstValue == 0 || conversion.isSuppressed) return true;
    for (const std::optional<FormatStar>& star : {conversion.width, conversion.precision}) {
      if (!star) continue;
      const Expr* amount = takeValue(conversion, star->position);
      if (amount == nullptr) return false;
      if (suits(amount->type, types_.intType())) continue;
      sema_.diagnostics.warning(Warning::Format, {amount->range.first, amount->range, literal_},
                                "the '*' of '{}' expects 'int', but the argument has type {}",
                                conversion.text, quoted(amount->type));
    }
    const Expr* value = takeValue(conversion, conversion.position);
    if (value != nullptr) checkValue(conversion, *value, expected);
    return value != nullptr;
  }

  void checkFlags(const Conversion& conversion) {
    const std::string_view flags =
        conversion.text.substr(1, conversion.text.find_first_not_of("-+ #0'", 1) - 1);
    for (const auto& [flag, letters] :
         {std::pair('0', "cs"), std::pair('#', "cdisu"), std::pair('+', "cosuxX")}) {
      if (isAmong(flag, flags) && isAmong(conversion.letter, letters))
        sema_.diagnostics.warning(Warning::Format, literal_, "the flag '{}' has no meaning in '{}'", flag,
                                  conversion.text);
    }
    const bool hasPrecision = conversion.text.find('.') != std::string_view::npos;
    const bool ignoresZero = isAmong('-', flags) || (hasPrecision && isAmong(conversion.letter, "diouxX"));
    for (const auto& [flag, isIgnored] : {std::pair('0', ignoresZero), std::pair(' ', isAmong('+', flags))}) {
      if (isIgnored && isAmong(flag, flags))
        sema_.diagnostics.warning(Warning::Format, literal_, "the rest of '{}' overrules its flag '{}'",
                                  conversion.text, flag);
    }
    if (hasPrecision && isAmong(conversion.letter, "cp"))
      sema_.diagnostics.warning(Warning::Format, literal_, "a precision has no meaning in '{}'",
                                conversion.text);
  }

  /// `scanf("%9s", text)` stores a null character too.
  void checkFieldWidth(const Conversion& conversion, const Expr& value) {
    if (!isAmong(conversion.letter, "s[") || !value.is(ExprKind::Decay) ||
        !value.operand()->is(ExprKind::Variable))
      return;
    std::uint64_t width = 0;
    std::from_chars(conversion.text.begin() + 1, conversion.text.end(), width);
    const std::uint64_t length = value.operand()->type->length;
    if (conversion.position == 0 && length != 0 && width >= length)
      sema_.diagnostics.warning(Warning::StringopOverflow, {value.range.first, value.range, literal_},
                                "'{}' can store {} characters where there is room for {}", conversion.text,
                                width + 1, length);
  }

  const Expr* takeValue(const Conversion& conversion, unsigned position) {
    const std::size_t index = position != 0 ? position - 1 : next_++;
    used_ = std::max(used_, index + 1);
    if (index < values_.size()) return values_[index];
    sema_.diagnostics.warning(Warning::Format, {call_.range.last, literal_}, "'{}' has no argument",
                              conversion.text);
    return nullptr;
  }

  void checkValue(const Conversion& conversion, const Expr& value, const Type* expected) {
    const Site site(value.range.first, value.range, literal_);
    if (scans()) checkFieldWidth(conversion, value);
    const bool stores = scans() || conversion.letter == 'n';
    if (!suits(value.type, expected->isPointer() ? expected : argumentType(sema_, expected))) {
      const Type* written = writtenType(value);
      sema_.diagnostics.warning(Warning::Format, site, "'{}' expects {}, but the argument has type {}{}",
                                conversion.text, quoted(expected), quoted(written),
                                advice(conversion, written));
    } else if ((stores || conversion.letter == 's') && value.isConstant() && value.isZero() &&
               sema_.unevaluatedDepth == 0 && !sema_.diagnostics.sources().isFromMacro(call_.range.last)) {
      sema_.diagnostics.warning(Warning::Format, site, "the argument for '{}' is null", conversion.text);
    } else if (stores && value.type->isPointer() && value.type->base->isConst()) {
      sema_.diagnostics.warning(Warning::Format, site, "'{}' stores through {}, which points at a constant",
                                conversion.text, quoted(value.type));
    }
  }

  /// Signs may differ. Types of one size may not, since their sizes differ on other machines.
  [[nodiscard]] bool suits(const Type* actual, const Type* expected) const {
    if (actual->isError()) return true;
    if (expected->isPointer())
      return actual->isPointer() && (expected->base->isVoid() || suits(actual->base, expected->base));
    if (!actual->isInteger() || !expected->isInteger()) return actual->kind == expected->kind;
    return types_.unsignedOf(actual) == types_.unsignedOf(expected);
  }

  /// Null if there is no such conversion.
  const Type* expectedType(const Conversion& conversion) {
    const Type* type = convertedType(conversion);
    if (type == nullptr) return nullptr;
    if (conversion.allocates) type = types_.pointerTo(type);
    return scans() || isAmong(conversion.letter, "nsS") ? types_.pointerTo(type) : type;
  }

  /// The type of the value, or of a string's characters.
  const Type* convertedType(const Conversion& conversion) {
    const char letter = conversion.letter;
    const std::string_view length = conversion.length;
    if (isAmong(letter, signedLetters)) return integerType(length, true);
    if (isAmong(letter, unsignedLetters)) return integerType(length, false);
    if (isAmong(letter, floatingLetters)) {
      if (length.empty()) return types_.basic(scans() ? TypeKind::Float : TypeKind::Double);
      if (length == "l") return types_.basic(TypeKind::Double);
      return length == "L" ? types_.basic(TypeKind::LongDouble) : nullptr;
    }
    const bool isText = isAmong(letter, scans() ? "cs[" : "cs");
    if (isText ? length == "l" : isAmong(letter, "CS") && length.empty())
      return named(types_.integer(sema_.model.wideCharRank(), sema_.model.wideCharIsSigned), "wchar_t");
    if (!length.empty()) return nullptr;
    if (isText) return types_.basic(TypeKind::Char);
    return letter == 'p' ? types_.voidPointer() : nullptr;
  }

  /// Of `wN` and `wfN`. The headers say which type that is, if the program has included them.
  const Type* sizedType(std::string_view length, bool isSigned) {
    const bool isFast = length.starts_with("wf");
    const std::string bits(length.substr(isFast ? 2 : 1));
    const Identifier* name = sema_.identifiers.find(
        fmt::format("{}int_{}{}_t", isSigned ? "" : "u", isFast ? "fast" : "least", bits));
    if (name != nullptr && name->symbol != nullptr && name->symbol->kind == SymbolKind::Typedef)
      return name->symbol->type;
    return types_.integer(sema_.model.unicodeRank(static_cast<std::uint32_t>(std::stoi(bits)) / 8), isSigned);
  }

  const Type* integerType(std::string_view length, bool isSigned) {
    if (length == "z") return named(types_.sizeType(), "size_t");
    if (length == "t") return named(types_.differenceType(), "ptrdiff_t");
    if (length.starts_with('w')) return sizedType(length, isSigned);
    if (length == "j") {
      const IntegerRank widest = sema_.model.leastRank(sema_.model.longLong.size);
      return named(types_.integer(std::max(widest, IntegerRank::Long), isSigned),
                   isSigned ? "intmax_t" : "uintmax_t");
    }
    const Type* type = types_.basic(std::ranges::find(integerLengths, length, &LengthRow::length)->kind);
    return isSigned ? type : types_.unsignedOf(type);
  }

  const Type* named(const Type* type, std::string_view name) {
    return types_.named(type, sema_.identifiers.intern(name));
  }

  /// The conversion that would suit an integer on every machine.
  [[nodiscard]] std::string advice(const Conversion& conversion, const Type* type) const {
    if (scans() && !type->isPointer()) return type->isArithmetic() ? "; is a '&' missing?" : "";
    if (scans()) type = type->base;
    char letter = conversion.letter;
    if (!type->isInteger() || !isAmong(letter, "diouxX")) return "";
    if (isAmong(letter, "di") && !type->isSigned) letter = 'u';
    const std::string_view name = type->typedefName != nullptr ? type->typedefName->name() : "";
    if (name == fmt::format("{}int{}_t", type->isSigned ? "" : "u", type->bits()))
      return fmt::format("; use {}{}{} from <inttypes.h>", scans() ? "SCN" : "PRI", letter, type->bits());
    const auto* row = std::ranges::find_if(integerLengths, [&](const LengthRow& candidate) {
      return suits(type, types_.basic(candidate.kind));
    });
    if (row == integerLengths.end()) return "";
    const std::string_view length = name == "size_t" ? "z" : name == "ptrdiff_t" ? "t" : row->length;
    const std::string_view start =
        conversion.text.substr(0, conversion.text.size() - conversion.length.size() - 1);
    return fmt::format("; use '{}{}{}'", start, length, letter);
  }

  [[nodiscard]] bool scans() const { return use_.family == FormatFamily::Scan; }

  Sema& sema_;
  TypeTable& types_;
  const CallExpr& call_;
  FormatUse use_;
  std::span<Expr* const> values_;
  bool mayLeaveValues_ = false;  ///< As the shorter of two formats does.
  SourceRange literal_;
  std::size_t next_ = 0;
  std::size_t used_ = 0;
};

}  // namespace

void checkFormat(Sema& sema, const CallExpr& call) {
  checkFormat(sema, call, [](const Symbol&) { return nullptr; });
}

void checkFormat(Sema& sema, const CallExpr& call,
                 const std::function<const Expr*(const Symbol&)>& literalIn) {
  const Symbol* function = call.function();
  const std::optional<FormatUse> use = function != nullptr ? formatUseOf(*function) : std::nullopt;
  if (!use || use->format == 0 || use->format > call.arguments.size()) return;
  const Expr& format = *call.arguments[use->format - 1];
  if (use->firstValue > call.arguments.size() && mayComeFromOutside(format)) {
    sema.diagnostics.warning(
        Warning::FormatSecurity, format.range,
        "the format is no string literal and has no arguments, so a '%' in it would be obeyed");
  }
  if (use->firstValue != 0 && use->firstValue <= call.arguments.size() && mayComeFromOutside(format))
    sema.diagnostics.warning(Warning::FormatNonliteral, format.range,
                             "the format is no string literal, so its arguments cannot be checked");
  const Expr& start = withoutConversions(format);
  const bool isNamed =
      (start.is(ExprKind::Load) || start.is(ExprKind::Decay)) && start.operand()->is(ExprKind::Variable);
  const Expr* literal = isNamed ? literalIn(*start.operand()->symbol()) : nullptr;
  FormatChecker(sema, call, *use).check(literal != nullptr ? *literal : format);
}

}  // namespace cem
