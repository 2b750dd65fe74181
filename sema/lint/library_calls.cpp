// Calls that the C library cannot honour.

#include <algorithm>
#include <array>

#include "sema/builtins/library_functions.h"
#include "sema/check/expressions/conversions.h"
#include "sema/constants/folding.h"
#include "sema/lint/buffer_calls.h"
#include "sema/lint/checks.h"

namespace cem {
namespace {

struct LibraryCall {
  [[nodiscard]] const Expr& argument(std::size_t index) const { return *checked.arguments[index]; }

  const LintContext& lint;
  const syntax::CallExpr& written;
  const CallExpr& checked;
  std::string_view name;
};

/// Whether it is `struct tag *` or `name *` for that target.
bool namesPointerTo(const syntax::TypeName& written, const Type& target) {
  const auto* pointer =
      written.declarator.type != nullptr ? written.declarator.type->tryAs<syntax::PointerType>() : nullptr;
  if (pointer == nullptr || pointer->base != nullptr || written.specifiers.type == nullptr ||
      !target.isRecord())
    return false;
  if (const auto* named = written.specifiers.type->tryAs<syntax::NamedType>())
    return named->name.identifier == target.typedefName;
  const auto* record = written.specifiers.type->tryAs<syntax::RecordType>();
  return record != nullptr && record->tag && record->tag.identifier == target.tag->name;
}

/// `memset(p, 0, sizeof p)`, or with the pointer's type for its name.
void lintSizeOfPointer(const LibraryCall& call, std::size_t sizeIndex) {
  const auto* size = writtenAs<syntax::MeasureExpr>(*call.written.arguments[sizeIndex]);
  if (size == nullptr || size->isAlignment) return;
  for (const syntax::Expr* pointer : call.written.arguments.first(sizeIndex)) {
    const Type& type = call.lint.typeOf(*pointer);
    if (!type.isPointer() || type.base->isPointer()) continue;
    if (size->operand != nullptr ? call.lint.areSameObject(*pointer, *size->operand)
                                 : namesPointerTo(*size->type, *type.base))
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
  const syntax::Expr* bound = call.written.arguments[2];
  // `sizeof d - strlen(d)` leaves no room for the null character.
  if (const auto* rest = writtenAs<syntax::BinaryExpr>(*bound);
      rest != nullptr && rest->op == BinaryOp::Subtract && rest->right->kind == syntax::Kind::CallExpr)
    bound = rest->left;
  const auto* size = writtenAs<syntax::MeasureExpr>(*bound);
  if (size != nullptr && size->operand != nullptr &&
      (call.lint.areSameObject(*call.written.arguments[0], *size->operand) ||
       call.lint.areSameObject(*call.written.arguments[1], *size->operand)))
    call.lint.warn(Warning::StrncatSize, size->range,
                   "'strncat' needs the room that is left, less one, not the whole size");
}

template <std::size_t SizeIndex>
void lintWrittenBytes(const LibraryCall& call) {
  lintSize(call, SizeIndex);
}

/// The source must not be the destination.
void lintOverlapping(const LibraryCall& call) {
  const auto arguments = call.written.arguments;
  const bool isPrinted = call.name.ends_with("printf");
  for (const syntax::Expr* source : arguments.subspan(1, isPrinted ? arguments.size() - 1 : 1)) {
    if (call.lint.areSameObject(*arguments[0], *source))
      return call.lint.warn(Warning::Restrict, source->range, "'{}' reads this while it writes it",
                            call.name);
  }
}

template <std::size_t SizeIndex>
void lintCopy(const LibraryCall& call) {
  lintSize(call, SizeIndex);
  lintOverlapping(call);
}

/// `strncpy(d, s, sizeof s)` sets no bound on what is written.
void lintBoundedCopy(const LibraryCall& call) {
  lintCopy<2>(call);
  const auto* size = writtenAs<syntax::MeasureExpr>(*call.written.arguments[2]);
  if (size == nullptr || size->operand == nullptr || !call.lint.typeOf(*size->operand).isArray() ||
      !call.lint.areSameObject(*call.written.arguments[1], *size->operand))
    return;
  const Type& destination = call.lint.typeOf(*call.written.arguments[0]);
  if (!destination.isArray() || destination.size != call.lint.typeOf(*size->operand).size)
    call.lint.warn(Warning::SizeofPointerMemaccess, size->range,
                   "'{}' is given the size of its source, not of its destination", call.name);
}

void lintFilledBytes(const LibraryCall& call) {
  lintSize(call, 2);
  const syntax::Expr& count = *call.written.arguments[2];
  if (call.written.arguments[1]->kind == syntax::Kind::MeasureExpr &&
      count.kind == syntax::Kind::NumberExpr && call.lint.constantOf(count) != 0)
    call.lint.warn(Warning::MemsetTransposedArgs, count.range,
                   "'memset' is given a size for its value; are its last two arguments swapped?");
  const Type& array = call.lint.typeOf(*call.written.arguments[0]);
  if (array.isArray() && array.length > 1 && array.base->size > 1 &&
      call.lint.constantOf(count) == array.length && writtenAs<syntax::MeasureExpr>(count) == nullptr)
    call.lint.warn(Warning::MemsetEltSize, count.range,
                   "'memset' counts bytes, but this is the number of elements");
  if (count.kind == syntax::Kind::NumberExpr && !isInMacro(count.range.first) && call.lint.macroDepth == 0 &&
      call.lint.constantOf(count) == 0 && call.lint.constantOf(*call.written.arguments[1]) != 0)
    call.lint.warn(Warning::MemsetTransposedArgs, count.range,
                   "'memset' is given a size of 0; are its last two arguments swapped?");
}

/// The list of arguments ends at a null pointer, for which a plain 0 may be too narrow.
void lintSentinel(const LibraryCall& call) {
  const Expr& last = *call.checked.arguments.back();
  const bool isNamed = call.checked.arguments.size() <= call.checked.functionType()->parameters.size();
  if (isNamed || !last.type->isPointer() || !last.isConstant() || !last.isZero())
    call.lint.warn(Warning::Sentinel, call.written.range.last,
                   "the last argument of '{}' must be a null pointer", call.name);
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
    {"abs", 1, lintAbsoluteValue},     {"bzero", 2, lintWrittenBytes<1>},
    {"execl", 1, lintSentinel},        {"execlp", 1, lintSentinel},
    {"fabs", 1, lintAbsoluteValue},    {"fabsf", 1, lintAbsoluteValue},
    {"fgets", 2, lintWrittenBytes<1>}, {"labs", 1, lintAbsoluteValue},
    {"llabs", 1, lintAbsoluteValue},   {"memcmp", 3, lintComparedBytes},
    {"memcpy", 3, lintCopy<2>},        {"memmove", 3, lintWrittenBytes<2>},
    {"memset", 3, lintFilledBytes},    {"snprintf", 2, lintCopy<1>},
    {"sprintf", 2, lintOverlapping},   {"strcat", 2, lintOverlapping},
    {"strcpy", 2, lintOverlapping},    {"strncasecmp", 3, lintComparedBytes},
    {"strncat", 3, lintAppendedBytes}, {"strncmp", 3, lintComparedBytes},
    {"strncpy", 3, lintBoundedCopy},   {"vsnprintf", 2, lintWrittenBytes<1>},
});
static_assert(std::ranges::is_sorted(libraryChecks, {}, &LibraryCheck::name));

/// Sema itself reports a call of a function that has no declaration at all.
void lintUncheckedCall(const LintContext& lint, const CallExpr& call) {
  const Symbol& function = *call.function();
  if (function.isImplicit || !lint.sema.warnsOfOldC()) return;
  const auto defined = lint.sema.oldStyleParameters.find(&function);
  if (defined != lint.sema.oldStyleParameters.end()) {
    if (defined->second.size() != call.arguments.size())
      lint.warn(Warning::DeprecatedNonPrototype, call.range,
                "'{}' is defined with {} parameters, but is given {} arguments", function.text(),
                defined->second.size(), call.arguments.size());
  } else if (!call.arguments.empty() && !function.isDefined) {
    lint.warn(Warning::DeprecatedNonPrototype, call.range,
              "'{}' has no prototype, so nothing checks its arguments", function.text());
  }
}

bool refusesNull(const Symbol& function, std::size_t index) {
  if (function.values != nullptr && index < 64 && (function.values->nonNullArguments >> index & 1) != 0)
    return true;
  const std::string_view name = function.text();
  return function.linkage == Linkage::External && isLibraryFunction(name) &&
         (name.starts_with("str") || name.starts_with("mem") || name.ends_with("puts") || name == "printf" ||
          name == "fprintf" || name == "sprintf");
}

}  // namespace

void lintVariadicStart(const LintContext& lint, const syntax::CallExpr& written) {
  if (written.arguments.size() != 2 || lint.function == nullptr || lint.function->parameters.empty() ||
      lint.sema.dialect.hasC23())
    return;
  const syntax::Expr& named = *written.arguments[1];
  const Symbol& last = *lint.function->parameters.back().symbol;
  const auto* name = writtenAs<syntax::NameExpr>(named);
  if (name == nullptr || name->identifier != last.name) {
    lint.warn(Warning::Varargs, named.range, "'va_start' needs the last named parameter, '{}'", last.text());
  } else if (argumentType(lint.sema, last.type->unqualified)->kind != last.type->kind &&
             !last.type->isEnum()) {
    lint.warn(Warning::Varargs, named.range,
              "'va_start' is undefined after a parameter of type {}, which is promoted", quoted(last.type));
  }
}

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
    } else if (argument.is(ExprKind::Integer) && lint.macroDepth == 0) {
      lintStoredLiteral(lint, *written.arguments[index], *argument.type);
    }
  }
  lintArguments(lint, written, call);
  if (!call.functionType()->hasPrototype) lintUncheckedCall(lint, call);
  if (function->flags.has(Flag::Sentinel) && !call.arguments.empty())
    return lintSentinel({lint, written, call, function->text()});
  constexpr std::size_t longestName = 11;
  if (function->linkage != Linkage::External || function->text().size() > longestName) return;
  lintBuffers(lint.sema, call, &lint.origins);
  const auto* row = std::ranges::lower_bound(libraryChecks, function->text(), {}, &LibraryCheck::name);
  if (row != libraryChecks.end() && row->name == function->text() &&
      call.arguments.size() >= row->leastArguments)
    row->check({lint, written, call, row->name});
}

}  // namespace cem
