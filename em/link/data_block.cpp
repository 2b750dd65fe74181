#include "em/link/data_block.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <climits>
#include <cmath>
#include <cstdlib>

#include "utils/support/error.h"

namespace cem::em {
namespace {

constexpr std::size_t extendedFloatSize = 16;

/// The x87's format: 64 bits of significand with an explicit leading one, 15 of exponent, and the sign.
void storeExtendedFloat(char* place, long double value) {
  constexpr int significandBits = 64;
  constexpr int bias = 16382;
  constexpr int infiniteExponent = 0x7fff;
  constexpr int signBit = 0x8000;

  int exponent = 0;
  const long double fraction = std::isinf(value) ? 0.5L : std::frexp(std::fabs(value), &exponent);
  exponent = std::isinf(value) ? infiniteExponent : exponent + bias;
  const int denormalShift = std::max(0, 1 - exponent);
  if (denormalShift > 0 || fraction == 0) exponent = 0;
  const auto significand = static_cast<std::uint64_t>(std::ldexp(fraction, significandBits - denormalShift));
  storeLittleEndian(place, significand, sizeof significand);
  storeLittleEndian(place + sizeof significand, exponent | (std::signbit(value) ? signBit : 0), 2);
}

std::string floatBytes(const Module& module, const Operand& value) {
  const std::string digits(module.text(value));
  std::string bytes(value.size, '\0');
  if (value.size == sizeof(float)) {
    storeLittleEndian(bytes.data(), std::bit_cast<std::uint32_t>(std::strtof(digits.c_str(), nullptr)),
                      value.size);
  } else if (value.size == sizeof(double)) {
    storeLittleEndian(bytes.data(), std::bit_cast<std::uint64_t>(std::strtod(digits.c_str(), nullptr)),
                      value.size);
  } else if (value.size == extendedFloatSize) {
    storeExtendedFloat(bytes.data(), std::strtold(digits.c_str(), nullptr));
  } else {
    throw Error(fmt::format("{}: floats of {} bytes are not supported", module.name, value.size));
  }
  return bytes;
}

std::string integerBytes(std::int64_t value, std::size_t size, bool isSigned) {
  std::string bytes(size, isSigned && value < 0 ? '\xff' : '\0');
  storeLittleEndian(bytes.data(), static_cast<std::uint64_t>(value), std::min(size, sizeof value));
  return bytes;
}

/// Turns the storage lines of one module into blocks.
class DataAssembler {
 public:
  DataAssembler(const Module& module, ByteOrder order) : module_(module), order_(order) {}

  std::vector<DataBlock> run() {
    for (const Line& line : module_.lines) {
      if (line.isDataLabel()) {
        startBlock(line.index);
      } else if (isStorage(line.opcode)) {
        addStorage(line.opcode, module_.arguments(line));
      } else if (line.opcode == Opcode::Pro) {
        procedures_.push_back(module_.arguments(line)[0].index);
      } else if (line.opcode == Opcode::End) {
        procedures_.pop_back();
      } else if (module_.isMessage(line, Message::PackedData)) {
        isPacked_ = true;
      }
    }
    endBlock();
    // A label without data of its own stays with the data after it.
    for (std::size_t index = blocks_.size(); index-- > 1;) {
      if (blocks_[index - 1].size == 0) blocks_[index - 1].isReadOnly = blocks_[index].isReadOnly;
    }
    return std::move(blocks_);
  }

 private:
  void startBlock(SymbolId symbol) {
    endBlock();
    DataBlock& block = blocks_.emplace_back();
    block.symbol = symbol;
    block.byteOrder = order_;
    block.isReadOnly = true;
    isPacked_ = false;
  }

  void endBlock() {
    if (blocks_.empty()) return;
    alignTo(module_.wordSize);
    std::string& bytes = blocks_.back().bytes;
    if (blocks_.back().references.empty()) bytes.erase(bytes.find_last_not_of('\0') + 1);
  }

  void addStorage(Opcode opcode, std::span<const Operand> values) {
    if (blocks_.empty() || (opcode == Opcode::Hol && blocks_.back().size > 0)) startBlock(noSymbol);
    if (opcode != lastOpcode_ && !isPacked_) alignTo(module_.wordSize);
    lastOpcode_ = opcode;
    DataBlock& block = blocks_.back();
    block.isReadOnly &= opcode == Opcode::Rom;
    if (!procedures_.empty() && (block.procedure == noSymbol || block.references.empty())) {
      block.procedure = procedures_.back();
    }
    if (opcode == Opcode::Con || opcode == Opcode::Rom) {
      for (const Operand& value : values) addValue(value);
    } else {
      fill(static_cast<std::uint64_t>(values[0].value), values[1]);
    }
  }

  void fill(std::uint64_t size, const Operand& value) {
    constexpr std::uint64_t greatestFill = std::uint64_t{1} << 31;
    DataBlock& block = blocks_.back();
    const std::uint64_t end = block.size + size;
    const bool isZero =
        value.value == 0 && (value.kind == OperandKind::Integer || value.kind == OperandKind::Signed ||
                             value.kind == OperandKind::Unsigned);
    const bool isEmpty = value.kind == OperandKind::String && value.index == 0;
    if (!isZero && size > greatestFill) {
      throw Error(fmt::format("{}: an initialised block of {} bytes is too large", module_.name, size));
    }
    while (!isZero && !isEmpty && block.size < end) addValue(value);
    block.size = std::max(block.size, end);
  }

  void addValue(const Operand& value) {
    switch (value.kind) {
      case OperandKind::String: addBytes(module_.text(value)); break;
      case OperandKind::Integer: addScalar(integerBytes(value.value, module_.wordSize, true)); break;
      case OperandKind::Signed: addScalar(integerBytes(value.value, value.size, true)); break;
      case OperandKind::Unsigned: addScalar(integerBytes(value.value, value.size, false)); break;
      case OperandKind::Float: addScalar(floatBytes(module_, value)); break;
      default:
        addScalar(std::string(module_.pointerSize, '\0'));
        blocks_.back().references.push_back({blocks_.back().size - module_.pointerSize, value});
    }
  }

  void addScalar(std::string bytes) {
    if (order_ != ByteOrder::Little && bytes.size() <= sizeof(std::uint64_t)) {
      std::uint64_t value = 0;
      bytes.copy(reinterpret_cast<char*>(&value), bytes.size());
      storeLittleEndian(bytes.data(), reordered(value, bytes.size(), order_), bytes.size());
    }
    if (!isPacked_) alignTo(std::min<std::uint64_t>(bytes.size(), module_.wordSize));
    addBytes(bytes);
  }

  void addBytes(std::string_view bytes) {
    DataBlock& block = blocks_.back();
    block.bytes.resize(block.size);
    block.bytes.append(bytes);
    block.size += bytes.size();
  }

  void alignTo(std::uint64_t alignment) {
    std::uint64_t& size = blocks_.back().size;
    size = (size + alignment - 1) / alignment * alignment;
  }

  const Module& module_;
  ByteOrder order_;
  std::vector<DataBlock> blocks_;
  std::vector<SymbolId> procedures_;  ///< Those that are open.
  Opcode lastOpcode_ = Opcode::Con;
  bool isPacked_ = false;
};

}  // namespace

std::vector<DataBlock> dataBlocksOf(const Module& module) {
  return reorderedDataBlocksOf(module, ByteOrder::Little);
}

std::vector<DataBlock> reorderedDataBlocksOf(const Module& module, ByteOrder order) {
  return DataAssembler(module, order).run();
}

void storeLittleEndian(char* place, std::uint64_t value, std::size_t size) {
  for (std::size_t index = 0; index < size; ++index, value >>= CHAR_BIT)
    place[index] = static_cast<char>(value);
}

}  // namespace cem::em
