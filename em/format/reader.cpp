#include "em/format/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "em/format/compact_codes.h"
#include "em/format/decoders.h"
#include "em/format/text_syntax.h"
#include "em/instructions.h"
#include "em/verify/verifier.h"
#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"
#include "utils/support/text_encoding.h"

namespace cem::em {
namespace {

template <class Number>
bool parseWhole(std::string_view digits, Number& value) {
  const auto [stop, fault] = std::from_chars(digits.begin(), digits.end(), value);
  return stop == digits.end() && (fault == std::errc{} || (std::is_floating_point_v<Number> &&
                                                           fault == std::errc::result_out_of_range));
}

/// Carries the first fault of an input to the user.
[[noreturn]] void reportMalformed(const std::string& name, std::string_view bytes,
                                  const MalformedInput& fault, const MessagePrinter& printer) {
  if (isCompact(bytes)) throw Error(fmt::format("{}: byte {}: {}", name, fault.offset, fault.reason));
  if (bytes.empty()) throw Error(fmt::format("{}: the file is empty", name));
  if (bytes.size() < compact::magic.size() && compact::magic.starts_with(bytes)) {
    throw Error(fmt::format("{}: the file is truncated", name));
  }
  if (bytes.find('\0') != std::string_view::npos)
    throw Error(fmt::format("{}: this is neither text nor compact EM", name));

  SourceManager sources;
  const SourceFile& file = sources.addText(name, bytes);
  Diagnostics(sources, printer)
      .fatal(file.start.advancedBy(std::min(fault.offset, bytes.size() - 1)), "{}", fault.reason);
}

}  // namespace

void ModuleBuilder::add(const Line& line, std::size_t offset) {
  module.lines.push_back(line);
  offsets.push_back(offset);
}

void ModuleBuilder::addInstruction(Opcode opcode, const Operand& operand, std::size_t offset) {
  if (operand.kind >= OperandKind::String) {
    throw MalformedInput{offset,
                         fmt::format("'{}' cannot take a string or a typed constant", mnemonicOf(opcode))};
  }
  add({opcode, operand.kind, operand.index, operand.value}, offset);
}

void ModuleBuilder::addPseudo(Opcode opcode, std::span<Operand> arguments, std::size_t offset) {
  if (opcode == Opcode::Exc) return exchange(arguments, offset);
  const bool givesSizes = opcode == Opcode::Mes && arguments.size() == 3 &&
                          arguments[0] == Operand::integer(static_cast<std::int64_t>(Message::Sizes));
  if (givesSizes && module.wordSize == 0) {
    module.wordSize = static_cast<std::uint32_t>(arguments[1].value);
    module.pointerSize = static_cast<std::uint32_t>(arguments[2].value);
  }
  if (text::isOwnMessage(opcode, arguments)) {
    for (Operand& argument : arguments) {
      if (argument.kind == OperandKind::String && module.text(argument).ends_with('\0')) --argument.index;
    }
  }
  add(module.pseudo(opcode, arguments), offset);
}

void ModuleBuilder::exchange(std::span<const Operand> counts, std::size_t offset) {
  const auto available = static_cast<std::int64_t>(module.lines.size());
  const auto isCount = [&](const Operand& count) {
    return count.kind == OperandKind::Integer && count.value >= 0 && count.value <= available;
  };
  if (counts.size() != 2 || !std::ranges::all_of(counts, isCount) ||
      counts[0].value + counts[1].value > available) {
    throw MalformedInput{offset, "'exc' takes two counts of the lines before it"};
  }
  const auto rotate = [&](auto& items) {
    std::rotate(items.end() - counts[0].value - counts[1].value, items.end() - counts[1].value, items.end());
  };
  rotate(module.lines);
  rotate(offsets);
}

Operand ModuleBuilder::typedConstant(OperandKind kind, std::string_view digits, std::int64_t size,
                                     std::size_t offset) {
  if (size <= 0 || !std::in_range<std::uint8_t>(size)) {
    throw MalformedInput{offset, fmt::format("a constant cannot have {} bytes", size)};
  }
  if (digits.starts_with('+')) digits.remove_prefix(1);
  Operand constant{kind, static_cast<std::uint8_t>(size), 0, 0};
  if (kind == OperandKind::Float) {
    if (double value = 0; parseWhole(digits, value)) return module.floating(digits, constant.size);
    throw MalformedInput{offset, "malformed floating constant"};
  }
  if (parseWhole(digits, constant.value)) return constant;
  std::uint64_t bits = 0;
  if (!parseWhole(digits, bits))
    throw MalformedInput{offset, "the constant is not an integer of at most 64 bits"};
  constant.value = static_cast<std::int64_t>(bits);
  return constant;
}

Operand ModuleBuilder::label(std::int64_t number, std::size_t offset) {
  if (!std::in_range<LabelId>(number))
    throw MalformedInput{offset, fmt::format("{} cannot be an instruction label", number)};
  return Operand::label(static_cast<LabelId>(number));
}

Operand ModuleBuilder::symbol(OperandKind kind, std::string_view name, std::size_t offset) {
  if (name.empty()) throw MalformedInput{offset, "expected a name"};
  return kind == OperandKind::Data ? Operand::data(module.dataNamed(name))
                                   : Operand::procedure(module.procedureNamed(name));
}

bool isCompact(std::string_view bytes) { return bytes.starts_with(compact::magic); }

Module readModule(const std::string& name, std::string_view bytes, const MessagePrinter& printer) {
  std::string decoded;
  if (!isCompact(bytes) && needsDecoding(bytes)) bytes = decoded = cem::decodeText(bytes);
  ModuleBuilder builder;
  builder.module.name = name;
  try {
    (isCompact(bytes) ? decodeCompact : decodeText)(bytes, builder);
    verify(builder.module);
  } catch (const MalformedInput& fault) {
    reportMalformed(name, bytes, fault, printer);
  } catch (const InvalidModule& fault) {
    const bool isAtEnd = fault.line == builder.offsets.size();
    const std::string hint = isAtEnd && isCompact(bytes) ? "; the file may be truncated" : "";
    reportMalformed(name, bytes, {isAtEnd ? bytes.size() : builder.offsets[fault.line], fault.reason + hint},
                    printer);
  }
  return std::move(builder.module);
}

}  // namespace cem::em
