// Calls of the C library that overrun an object, or release one that is not theirs. These checks need only
// the typed call, so they are cheap enough to run in every compilation.

#include "sema/lint/buffer_calls.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "sema/constants/folding.h"
#include "sema/lint/format_string.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

struct BufferCall {
  [[nodiscard]] const Expr& argument(std::size_t index) const { return *checked.arguments[index]; }
  [[nodiscard]] PointerTarget target(std::size_t index) const {
    return targetOfPointer(argument(index), origins);
  }
  [[nodiscard]] std::optional<Wide> number(std::size_t index) const {
    return argument(index).is(ExprKind::Integer) ? std::optional(argument(index).integer()) : std::nullopt;
  }
  /// The text of a literal, up to its first null character.
  [[nodiscard]] std::optional<std::string_view> text(std::size_t index) const {
    const PointerTarget place = target(index);
    if (place.offset != 0 || !place.object->is(ExprKind::String) || place.object->as<StringExpr>().isWide())
      return std::nullopt;
    const std::string_view units = place.object->as<StringExpr>().units;
    return units.substr(0, units.find('\0'));
  }
  [[nodiscard]] Site site(std::size_t index) const { return {checked.range.first, argument(index).range}; }

  Sema& sema;
  const CallExpr& checked;
  const PointerOrigins* origins;
  std::string_view name;
};

void lintReleased(const BufferCall& call) {
  const PointerTarget place = call.target(0);
  if (place.object == nullptr) return;
  Diagnostics& diagnostics = call.sema.diagnostics;
  const SourceRange range = call.argument(0).range;
  const std::string_view maker = place.maker();
  const bool isBlock = maker == "malloc" || maker == "calloc" || maker == "realloc" || maker == "strdup";
  const bool isStream = maker == "fopen" || maker == "fdopen" || maker == "tmpfile";
  if (call.name == "fclose" ? isBlock || maker == "popen" : isStream || maker == "popen") {
    diagnostics.warning(Warning::MismatchedDealloc, range, "'{}' cannot release what comes from '{}'",
                        call.name, maker);
  } else if (call.name == "fclose") {
    return;
  } else if (!place.object->is(ExprKind::Call)) {
    diagnostics.warning(
        Warning::FreeNonheapObject, range, "'{}' is given {}, which is not on the heap", call.name,
        place.object->is(ExprKind::String) ? "a string literal"
                                           : fmt::format("'{}'", place.object->symbol()->text()));
  } else if (isBlock && place.offset.value_or(0) != 0) {
    diagnostics.warning(Warning::FreeNonheapObject, range,
                        "'{}' is given a pointer that is not at the start of its block", call.name);
  }
}

void lintAllocated(const BufferCall& call) {
  const std::size_t last = call.checked.arguments.size() - 1;
  if (call.name == "realloc") lintReleased(call);
  // A test of running out of memory writes its limit by name.
  const Expr& size = withoutConversions(call.argument(last));
  if (call.number(last).value_or(0) >= call.sema.model.greatestObjectSize() &&
      !call.sema.diagnostics.sources().isFromMacro(size.range.first))
    call.sema.diagnostics.warning(Warning::AllocSize, size.range,
                                  "'{}' is asked for {} bytes, more than an object can have", call.name,
                                  decimalText(call.number(last).value_or(0)));
}

void lintWritten(const BufferCall& call, std::size_t index, std::optional<Wide> bytes,
                 Warning kind = Warning::StringopOverflow) {
  const std::optional<Wide> room = bytes ? call.target(index).room() : std::nullopt;
  if (bytes && room && *bytes > *room)
    call.sema.diagnostics.warning(kind, call.site(index),
                                  "'{}' is asked to write {} bytes where there is room for {}", call.name,
                                  decimalText(*bytes), decimalText(*room));
}

void lintRead(const BufferCall& call, std::size_t index, std::optional<Wide> bytes) {
  const std::optional<Wide> room = bytes ? call.target(index).room() : std::nullopt;
  if (bytes && room && *bytes > *room)
    call.sema.diagnostics.warning(Warning::StringopOverread, call.site(index),
                                  "'{}' is asked to read {} bytes where there are only {}", call.name,
                                  decimalText(*bytes), decimalText(*room));
}

template <std::size_t Buffer, std::size_t Size>
void lintFilled(const BufferCall& call) {
  lintWritten(call, Buffer, call.number(Size));
}

template <std::size_t Buffer, std::size_t Size>
void lintSent(const BufferCall& call) {
  lintRead(call, Buffer, call.number(Size));
}

void lintCopiedBytes(const BufferCall& call) {
  lintFilled<0, 2>(call);
  lintSent<1, 2>(call);
}

void lintComparedBuffers(const BufferCall& call) {
  lintSent<0, 2>(call);
  lintSent<1, 2>(call);
}

void lintItems(const BufferCall& call) {
  const std::optional<Wide> size = call.number(1);
  const std::optional<Wide> count = call.number(2);
  if (!size || !count || *size > INT64_MAX || *count > INT64_MAX) return;
  call.name == "fwrite" ? lintRead(call, 0, *size * *count) : lintWritten(call, 0, *size * *count);
}

/// A constant array that its string fills to the brim has no null character.
void lintTerminated(const BufferCall& call, std::size_t index) {
  const PointerTarget place = call.target(index);
  if (place.offset != 0 || !place.object->is(ExprKind::Variable) || !place.object->type->isArray() ||
      !place.object->type->isConst())
    return;
  const Initializer* initializer = place.object->symbol()->initializer;
  if (initializer == nullptr || initializer->values.size() != 1 ||
      !initializer->values[0].value->is(ExprKind::String))
    return;
  const std::string_view units = initializer->values[0].value->as<StringExpr>().units;
  if (units.size() >= place.object->type->size && units.find('\0') == std::string_view::npos)
    call.sema.diagnostics.warning(Warning::StringopOverread, call.site(index),
                                  "'{}' is given '{}', which has no room for a null character", call.name,
                                  place.object->symbol()->text());
}

void lintMeasuredText(const BufferCall& call) { lintTerminated(call, 0); }

void lintCopiedText(const BufferCall& call) {
  if (const std::optional<std::string_view> text = call.text(1)) lintWritten(call, 0, text->size() + 1);
  lintTerminated(call, 1);
}

/// The fewest characters that a conversion writes. `value` is the index of its argument.
std::size_t leastLengthOf(const BufferCall& call, const Conversion& conversion, std::size_t value) {
  std::size_t width = 0;
  const std::string_view digits =
      conversion.text.substr(std::min(conversion.text.find_first_not_of("%-+ #0'"), conversion.text.size()));
  std::from_chars(digits.begin(), digits.end(), width);
  if (conversion.letter == 'n' || conversion.letter == 'm' ||
      conversion.text.find('.') != std::string_view::npos)
    return width;
  if (value >= call.checked.arguments.size()) return std::max<std::size_t>(width, 1);
  // As in `0.000000`.
  constexpr std::size_t leastFixed = 8;
  if (conversion.letter == 'f') return std::max(width, leastFixed);
  if (conversion.letter == 's') return std::max(width, call.text(value).value_or("").size());
  const std::optional<Wide> number =
      conversion.letter == 'd' && conversion.length.empty() ? call.number(value) : std::nullopt;
  return std::max(width, number ? decimalText(*number).size() : 1);
}

/// With the null character.
std::optional<Wide> leastPrinted(const BufferCall& call, std::size_t formatIndex) {
  std::optional<std::string_view> rest = call.text(formatIndex);
  if (!rest) return std::nullopt;
  Wide least = rest->size() + 1;
  std::size_t next = formatIndex + 1;
  while (const std::optional<Conversion> conversion = takeConversion(*rest, FormatFamily::Print)) {
    if (conversion->position != 0 || conversion->width || conversion->precision) return std::nullopt;
    const bool takesValue = conversion->letter != '%' && conversion->letter != 'm';
    least += static_cast<Wide>(leastLengthOf(call, *conversion, takesValue ? next++ : SIZE_MAX)) -
             conversion->text.size();
  }
  return least;
}

void lintPrinted(const BufferCall& call) {
  lintWritten(call, 0, leastPrinted(call, 1), Warning::FormatOverflow);
}

void lintPrintedWithin(const BufferCall& call) {
  lintFilled<0, 1>(call);
  const Wide size = call.number(1).value_or(0);
  if (const Wide least = size > 0 ? leastPrinted(call, 2).value_or(0) : 0; least > size)
    call.sema.diagnostics.warning(Warning::FormatTruncation, call.site(2),
                                  "the text needs at least {} bytes, so it is always cut to {}",
                                  decimalText(least), decimalText(size));
}

struct BufferCheck {
  std::string_view name;
  std::size_t leastArguments;
  void (*check)(const BufferCall&);
};

/// In order of name.
constexpr auto bufferChecks = std::to_array<BufferCheck>({
    {"bzero", 2, lintFilled<0, 1>},     {"calloc", 2, lintAllocated},    {"fclose", 1, lintReleased},
    {"fgets", 3, lintFilled<0, 1>},     {"fread", 4, lintItems},         {"free", 1, lintReleased},
    {"fwrite", 4, lintItems},           {"malloc", 1, lintAllocated},    {"memcmp", 3, lintComparedBuffers},
    {"memcpy", 3, lintCopiedBytes},     {"memmove", 3, lintCopiedBytes}, {"memset", 3, lintFilled<0, 2>},
    {"puts", 1, lintMeasuredText},      {"read", 3, lintFilled<1, 2>},   {"realloc", 2, lintAllocated},
    {"snprintf", 3, lintPrintedWithin}, {"sprintf", 2, lintPrinted},     {"strcat", 2, lintCopiedText},
    {"strcpy", 2, lintCopiedText},      {"strlen", 1, lintMeasuredText}, {"strncpy", 3, lintFilled<0, 2>},
    {"vsnprintf", 4, lintFilled<0, 1>}, {"write", 3, lintSent<1, 2>},
});
static_assert(std::ranges::is_sorted(bufferChecks, {}, &BufferCheck::name));

}  // namespace

void lintBuffers(Sema& sema, const CallExpr& call, const PointerOrigins* origins) {
  constexpr std::size_t longestName = 9;
  const Symbol* function = call.function();
  if (function == nullptr || function->linkage != Linkage::External ||
      function->text().size() > longestName || (function->isDefined && !function->isInlineOnly()) ||
      !sema.dialect.isoC)
    return;
  const auto* row = std::ranges::lower_bound(bufferChecks, function->text(), {}, &BufferCheck::name);
  if (row != bufferChecks.end() && row->name == function->text() &&
      call.arguments.size() >= row->leastArguments)
    row->check({sema, call, origins, row->name});
}

}  // namespace cem
