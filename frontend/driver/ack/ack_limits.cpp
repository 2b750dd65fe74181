#include <algorithm>
#include <array>

#include "em/instructions.h"
#include "em/messages/mes.h"
#include "em/messages/property.h"
#include "frontend/driver/compilation/compilation.h"
#include "targets/ack/ack_module.h"

namespace cem {
namespace {

namespace mes = em::mes;
using em::Opcode;
using em::Operand;
using em::OperandKind;
using em::PropertyKind;

bool isWideSwitch(const em::Line& line) {
  return (line.opcode == Opcode::Csa || line.opcode == Opcode::Csb) && line.value == sizeof(std::int64_t);
}

/// Walks a module, and reports the first fault of each procedure or object.
class AckLimits {
 public:
  AckLimits(const em::Module& module, Compilation& compilation, bool hasLongLong)
      : module_(module),
        compilation_(compilation),
        hasLongLong_(hasLongLong),
        isReported_(module.symbolCount()) {}

  void run() {
    for (std::size_t index = 0; index < module_.lines.size(); ++index) checkLine(index);
    if (hasFailed_) throw Abandoned();
  }

 private:
  void checkLine(std::size_t index) {
    const em::Line& line = module_.lines[index];
    if (line.opcode == Opcode::Mes) return checkMessage(line);
    if (em::isStorage(line.opcode)) return checkData(line.opcode, module_.arguments(line));
    if (line.isDataLabel()) {
      data_ = line.index;
      dataOffset_ = 0;
      isPacked_ = false;
    } else if (line.opcode == Opcode::Pro) {
      procedure_ = module_.arguments(line)[0].index;
      findFirstPosition(index);
    } else if (line.opcode == Opcode::End) {
      procedure_ = em::noSymbol;
    } else if (line.opcode == Opcode::Cal && module_.symbol(line.index).name.starts_with("__instruction")) {
      refuse(procedure_, "extended 'asm' with instructions is not supported");
    } else if (!hasLongLong_ && isWideSwitch(line)) {
      refuse(procedure_, "this platform's back end has no 'switch' on a 'long long'");
    }
  }

  void findFirstPosition(std::size_t index) {
    for (; module_.lines[index].opcode != Opcode::End; ++index) {
      if (const auto position = mes::read<mes::Position>(module_, module_.lines[index]))
        return takePosition(*position);
    }
  }

  void takePosition(const mes::Position& position) {
    position_.line = position.line;
    position_.column = position.column;
    position_.file = position.file.value_or(position_.file);
  }

  void checkMessage(const em::Line& line) {
    if (const auto position = mes::read<mes::Position>(module_, line)) takePosition(*position);
    if (mes::read<mes::PackedData>(module_, line)) isPacked_ = true;
    if (const auto property = mes::read<mes::Property>(module_, line)) checkProperty(*property);
  }

  void checkProperty(const mes::Property& property) {
    constexpr std::array lacking{PropertyKind::Weak, PropertyKind::Alias, PropertyKind::Constructor,
                                 PropertyKind::Destructor, PropertyKind::Section};
    if (std::ranges::count(lacking, property.kind) != 0)
      refuse(property.symbol,
             fmt::format("ACK cannot honour the attribute '{}'", em::spellingOf(property.kind)));
    if (property.kind == PropertyKind::Thread) refuse(property.symbol, "ACK has no thread-local storage");
    if (property.kind == PropertyKind::Align &&
        property.amount > compilation_.options().model.greatestAlignment()) {
      refuse(property.symbol, fmt::format("ACK cannot align an object to {} bytes", property.amount));
    }
  }

  void checkData(Opcode opcode, std::span<const Operand> values) {
    if (opcode == Opcode::Bss) return;
    for (const Operand& value : values) {
      if (value.kind == OperandKind::String) {
        dataOffset_ += value.index;
        continue;
      }
      std::uint32_t size = value.kind == OperandKind::Integer ? module_.wordSize : module_.pointerSize;
      if (value.size != 0) size = value.size;
      if (isPacked_ && dataOffset_ % std::min(size, module_.wordSize) != 0) {
        refuse(data_, "ACK cannot initialise a misaligned member of a packed struct");
      }
      dataOffset_ += size;
    }
  }

  void refuse(em::SymbolId symbol, std::string_view reason) {
    hasFailed_ = true;
    if (isReported_[symbol]) return;
    isReported_[symbol] = true;
    if (symbol == procedure_ && position_.line != 0) {
      compilation_.report(
          fmt::format("{}:{}:{}: error: {}\n", position_.file, position_.line, position_.column, reason));
    } else {
      const std::string_view name = module_.symbol(symbol).name;
      compilation_.report(fmt::format("{}: error: {}: {}\n", sourceNameOf(compilation_),
                                      name.empty() ? "an initialiser" : fmt::format("'{}'", name), reason));
    }
  }

  const em::Module& module_;
  Compilation& compilation_;
  bool hasLongLong_;
  std::vector<bool> isReported_;  ///< By symbol.
  bool hasFailed_ = false;
  Position position_;
  em::SymbolId procedure_ = em::noSymbol;
  em::SymbolId data_ = em::noSymbol;
  std::uint64_t dataOffset_ = 0;
  bool isPacked_ = false;
};

}  // namespace

std::string_view sourceNameOf(Compilation& compilation) {
  const SourceFile& file = compilation.mainFile();
  const std::size_t secondLine = file.text.starts_with('#') ? file.text.find('\n') + 1 : 0;
  return compilation.sources().position(file.start.advancedBy(secondLine)).file;
}

void refuseWhatAckLacks(const em::Module& module, Compilation& compilation, bool hasLongLong) {
  AckLimits(module, compilation, hasLongLong).run();
}

}  // namespace cem
