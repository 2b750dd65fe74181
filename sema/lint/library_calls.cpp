// Calls that the C library cannot honour.

#include <algorithm>
#include <array>

#include "sema/builtins/library_functions.h"
#include "sema/constants/folding.h"
#include "sema/lint/checks.h"
#include "sema/lint/format_string.h"

namespace cem {
namespace {

struct LibraryCall {
  [[nodiscard]] const Expr& argument(std::size_t index) const { return *checked.arguments[index]; }

  const LintContext& lint;
  const syntax::CallExpr& written;
  const CallExpr& checked;
  std::string_view name;
};

void lintFreedAddress(const LibraryCall& call) {
  const Expr& pointer = withoutConversions(call.argument(0));
  if (!pointer.is(ExprKind::Decay) && !pointer.is(ExprKind::AddressOf)) return;
  const Expr& object = *pointer.operand()->wholeObject();
  if (!object.is(ExprKind::Variable) && !object.is(ExprKind::String)) return;
  call.lint.warn(
      Warning::FreeNonheapObject, pointer.range, "'{}' is given {}, which is not on the heap", call.name,
      object.is(ExprKind::String) ? "a string literal" : fmt::format("'{}'", object.symbol()->text()));
}

/// The bytes from a pointer to the end of the variable that it points into.
std::optional<Wide> roomAt(const Expr& pointer) {
  const Expr& start = withoutConversions(pointer);
  if (!start.is(ExprKind::Decay) && !start.is(ExprKind::AddressOf)) return std::nullopt;
  Wide offset = 0;
  const Expr* object = start.operand();
  for (; object->is(ExprKind::Member); object = object->operand()) offset += object->as<MemberExpr>().offset;
  if (!object->is(ExprKind::Variable)) return std::nullopt;
  const Type& type = *object->type;
  // What a linker script defines has whatever type was handy.
  const bool isForeign = object->symbol()->linkage == Linkage::External && !object->symbol()->isDefined &&
                         !object->symbol()->isTentative;
  if (isForeign || !type.isComplete || type.size == 0 || (type.isRecord() && type.tag->hasFlexibleArray))
    return std::nullopt;
  return type.size - offset;
}

void lintRoom(const LibraryCall& call, Wide bytes) {
  const std::optional<Wide> room = roomAt(call.argument(0));
  if (!room || bytes <= *room) return;
  call.lint.warn(Warning::StringopOverflow, {call.written.range.first, call.argument(0).range},
                 "'{}' is asked to write {} bytes where there is room for {}", call.name, decimalText(bytes),
                 decimalText(*room));
}

/// `memset(p, 0, sizeof p)`
void lintSizeOfPointer(const LibraryCall& call, std::size_t sizeIndex) {
  const auto* size = writtenAs<syntax::MeasureExpr>(*call.written.arguments[sizeIndex]);
  if (size == nullptr || size->operand == nullptr || size->isAlignment) return;
  const Type& type = call.lint.typeOf(*size->operand);
  if (!type.isPointer() || type.base->isPointer()) return;
  for (const syntax::Expr* pointer : call.written.arguments.first(sizeIndex)) {
    if (call.lint.areSameObject(*pointer, *size->operand))
      return call.lint.warn(Warning::SizeofPointerMemaccess, size->range,
                            "'{}' is given the size of the pointer {}, not of what it points at", call.name,
                            quoted(&type));
  }
}

void lintSize(const LibraryCall& call, std::size_t sizeIndex) {
  const auto* size = call.written.arguments[sizeIndex]->tryAs<syntax::BinaryExpr>();
  if (size != nullptr && (compares(size->op) || isLogical(size->op)))
    call.lint.warn(Warning::MemsizeComparison, siteOf(*size),
                   "the size for '{}' is a truth value; is a ')' misplaced?", call.name);
  lintSizeOfPointer(call, sizeIndex);
}

void lintComparedBytes(const LibraryCall& call) { lintSize(call, 2); }

void lintAppendedBytes(const LibraryCall& call) {
  const auto* size = writtenAs<syntax::MeasureExpr>(*call.written.arguments[2]);
  if (size != nullptr && size->operand != nullptr &&
      call.lint.areSameObject(*call.written.arguments[0], *size->operand))
    call.lint.warn(Warning::StrncatSize, size->range,
                   "'strncat' needs the room that is left, less one, not the whole size");
}

template <std::size_t SizeIndex>
void lintWrittenBytes(const LibraryCall& call) {
  lintSize(call, SizeIndex);
  if (call.argument(SizeIndex).is(ExprKind::Integer)) lintRoom(call, call.argument(SizeIndex).integer());
}

void lintFilledBytes(const LibraryCall& call) {
  lintWrittenBytes<2>(call);
  const syntax::Expr& count = *call.written.arguments[2];
  if (count.kind == syntax::Kind::NumberExpr && !isInMacro(count.range.first) && call.lint.macroDepth == 0 &&
      call.lint.constantOf(count) == 0 && call.lint.constantOf(*call.written.arguments[1]) != 0)
    call.lint.warn(Warning::MemsetTransposedArgs, count.range,
                   "'memset' is given a size of 0; are its last two arguments swapped?");
}

std::string_view textOf(const Expr& literal) {
  const std::string_view units = literal.as<StringExpr>().units;
  return units.substr(0, units.find('\0'));
}

void lintCopiedText(const LibraryCall& call) {
  const Expr& source = call.lint.checked(*call.written.arguments[1]);
  if (!source.is(ExprKind::String)) return;
  lintRoom(call, textOf(source).size() + 1);
}

/// Each conversion of a number writes at least one character.
void lintPrintedText(const LibraryCall& call) {
  const Expr& source = call.lint.checked(*call.written.arguments[1]);
  if (!source.is(ExprKind::String)) return;
  std::string_view rest = textOf(source);
  std::size_t least = rest.size() + 1;
  std::size_t next = 2;
  while (const std::optional<Conversion> conversion = takeConversion(rest, FormatFamily::Print)) {
    if (conversion->position != 0 || conversion->width || conversion->precision) return;
    least -= conversion->text.size();
    const bool isPlain = conversion->text.size() == 2;
    if (isPlain && conversion->letter != 's' && conversion->letter != 'n') ++least;
    if (conversion->letter == '%' || conversion->letter == 'm' || next == call.written.arguments.size())
      continue;
    const Expr& value = call.lint.checked(*call.written.arguments[next++]);
    if (conversion->text == "%s" && value.is(ExprKind::String)) least += textOf(value).size();
  }
  lintRoom(call, least);
}

void lintAbsoluteValue(const LibraryCall& call) {
  const Expr& value = call.lint.checked(*call.written.arguments[0]);
  const Type& given = *value.type;
  const Type& taken = *call.argument(0).type;
  std::string_view fault;
  if (given.isFloating() && taken.isInteger()) {
    fault = "loses its fraction; use 'fabs'";
  } else if (given.isInteger() && taken.isFloating()) {
    fault = "is an integer; use 'abs'";
  } else if (given.isInteger() && !given.isSigned && !given.isEnum() && given.size >= taken.size) {
    fault = "cannot be negative";
  } else if (given.isReal() && given.size > taken.size && !value.isConstant()) {
    fault = "can be cut short";
  }
  if (!fault.empty())
    call.lint.warn(Warning::AbsoluteValue, value.range, "the argument of '{}' has type {}, and {}", call.name,
                   quoted(given.unqualified), fault);
}

struct LibraryCheck {
  std::string_view name;
  std::size_t leastArguments;
  void (*check)(const LibraryCall&);
};

/// In order of name.
constexpr auto libraryChecks = std::to_array<LibraryCheck>({
    {"abs", 1, lintAbsoluteValue},        {"fabs", 1, lintAbsoluteValue},
    {"fabsf", 1, lintAbsoluteValue},      {"fgets", 2, lintWrittenBytes<1>},
    {"free", 1, lintFreedAddress},        {"labs", 1, lintAbsoluteValue},
    {"llabs", 1, lintAbsoluteValue},      {"memcmp", 3, lintComparedBytes},
    {"memcpy", 3, lintWrittenBytes<2>},   {"memmove", 3, lintWrittenBytes<2>},
    {"memset", 3, lintFilledBytes},       {"realloc", 1, lintFreedAddress},
    {"snprintf", 2, lintWrittenBytes<1>}, {"sprintf", 2, lintPrintedText},
    {"strcat", 2, lintCopiedText},        {"strcpy", 2, lintCopiedText},
    {"strncat", 3, lintAppendedBytes},    {"strncmp", 3, lintComparedBytes},
    {"strncpy", 3, lintWrittenBytes<2>},  {"vsnprintf", 2, lintWrittenBytes<1>},
});
static_assert(std::ranges::is_sorted(libraryChecks, {}, &LibraryCheck::name));

bool refusesNull(const Symbol& function, std::size_t index) {
  if (function.values != nullptr && index < 64 && (function.values->nonNullArguments >> index & 1) != 0)
    return true;
  const std::string_view name = function.text();
  return function.linkage == Linkage::External && isLibraryFunction(name) &&
         (name.starts_with("str") || name.starts_with("mem") || name == "puts" || name == "printf");
}

}  // namespace

void lintCall(const LintContext& lint, const syntax::CallExpr& written) {
  const Expr& result = lint.checked(written);
  if (!result.is(ExprKind::Call)) return;
  const auto& call = result.as<CallExpr>();
  const Symbol* function = call.function();
  if (function == nullptr || call.arguments.size() != written.arguments.size()) return;
  const std::size_t named = call.functionType()->parameters.size();
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    const Expr& argument = *call.arguments[index];
    if (index >= named) {
      if (argument.type->isFloating() && argument.is(ExprKind::Convert) &&
          (argument.traits & Expr::writtenCast) == 0)
        lintConversion(lint, *argument.operand(), *argument.type);
    } else if (argument.is(ExprKind::Integer) && argument.type->isPointer() && argument.isZero() &&
               lint.macroDepth == 0 && refusesNull(*function, index)) {
      lint.warn(Warning::Nonnull, written.arguments[index]->range, "argument {} of '{}' must not be null",
                index + 1, function->text());
    }
  }
  if (function->linkage != Linkage::External) return;
  const auto* row = std::ranges::lower_bound(libraryChecks, function->text(), {}, &LibraryCheck::name);
  if (row != libraryChecks.end() && row->name == function->text() &&
      call.arguments.size() >= row->leastArguments)
    row->check({lint, written, call, row->name});
}

}  // namespace cem
