#include <algorithm>
#include <charconv>
#include <limits>

#include "em/format/encoders.h"
#include "em/format/text_syntax.h"
#include "em/instructions.h"

namespace cem::em {
namespace {

template <class Integer>
void writeNumber(Integer value, WriteBuffer& buffer) {
  constexpr std::size_t room = std::numeric_limits<Integer>::digits10 + 2;
  char* place = buffer.reserve(room);
  buffer.advanceTo(std::to_chars(place, place + room, value).ptr);
}

void writeQuoted(std::string_view bytes, char quote, WriteBuffer& buffer) {
  constexpr std::size_t longestEscape = 4;
  char* place = buffer.reserve(bytes.size() * longestEscape + 2);
  *place++ = quote;
  for (const char character : bytes) {
    if (character >= ' ' && character <= '~' && character != quote && character != '\\') {
      *place++ = character;
      continue;
    }
    *place++ = '\\';
    if (const std::size_t escape = text::escapedCharacters.find(character);
        escape != std::string_view::npos) {
      *place++ = text::escapeLetters[escape];
    } else {
      for (const int shift : {6, 3, 0})
        *place++ = static_cast<char>('0' + (static_cast<unsigned char>(character) >> shift & 07));
    }
  }
  *place++ = quote;
  buffer.advanceTo(place);
}

/// Double quotes imply a final NUL. Single quotes hold the bytes alone.
void writeString(std::string_view bytes, WriteBuffer& buffer) {
  if (bytes.ends_with('\0')) return writeQuoted(bytes.substr(0, bytes.size() - 1), '"', buffer);
  writeQuoted(bytes, '\'', buffer);
}

void writeSymbol(const Symbol& symbol, WriteBuffer& buffer) {
  if (symbol.isProcedure) buffer.append('$');
  if (symbol.name.empty()) {
    buffer.append('.');
    writeNumber(symbol.number, buffer);
  } else if (text::startsName(symbol.name.front()) && std::ranges::all_of(symbol.name, text::continuesName)) {
    buffer.append(symbol.name);
  } else {
    if (!symbol.isProcedure) buffer.append(text::quotedDataMark);
    writeQuoted(symbol.name, '"', buffer);
  }
}

void writeOperand(const Module& module, const Operand& operand, WriteBuffer& buffer) {
  const auto writeType = [&](char letter) {
    buffer.append(letter);
    writeNumber(unsigned{operand.size}, buffer);
  };
  switch (operand.kind) {
    case OperandKind::Label: buffer.append('*'); [[fallthrough]];
    case OperandKind::Integer: return writeNumber(operand.value, buffer);
    case OperandKind::Data:
    case OperandKind::Procedure:
      writeSymbol(module.symbol(operand.index), buffer);
      if (operand.value > 0) buffer.append('+');
      if (operand.value != 0) writeNumber(operand.value, buffer);
      return;
    case OperandKind::String: return writeString(module.text(operand), buffer);
    case OperandKind::Signed: writeNumber(operand.value, buffer); return writeType('I');
    case OperandKind::Unsigned:
      writeNumber(static_cast<std::uint64_t>(operand.value), buffer);
      return writeType('U');
    case OperandKind::Float: buffer.append(module.text(operand)); return writeType('F');
    default: return;
  }
}

}  // namespace

void encodeTextLine(const Module& module, const Line& line, WriteBuffer& buffer) {
  if (line.isInstructionLabel()) return writeNumber(line.value, buffer);
  if (line.isDataLabel()) return writeOperand(module, line.operand(), buffer);
  buffer.append(mnemonicOf(line.opcode));
  if (line.kind == OperandKind::List) {
    char separator = ' ';
    for (const Operand& argument : module.arguments(line)) {
      buffer.append(std::exchange(separator, ','));
      if (argument.kind == OperandKind::String && text::isOwnMessage(line.opcode, module.arguments(line))) {
        writeQuoted(module.text(argument), '"', buffer);
      } else {
        writeOperand(module, argument, buffer);
      }
    }
  } else if (line.kind != OperandKind::None) {
    buffer.append(' ');
    writeOperand(module, line.operand(), buffer);
  }
}

void encodeText(const Module& module, std::span<const Line> lines, WriteBuffer& buffer) {
  for (const Line& line : lines) {
    if (line.opcode != Opcode::Label) buffer.append(' ');
    encodeTextLine(module, line, buffer);
    buffer.append('\n');
  }
}

}  // namespace cem::em
