// The AVR's program memory and its EEPROM have addresses of their own, and only special instructions reach
// them. The monitor keeps both. This pass takes their objects out of the data memory, makes each mention of
// one a plain number, and has the program's first procedure hand their contents to the monitor.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "em/messages/property.h"
#include "targets/adaptation/editor.h"
#include "targets/adaptation/passes.h"
#include "targets/runtime/monitor/memory_view.h"
#include "targets/runtime/startup.h"
#include "utils/support/error.h"

namespace cem::adaptation {
namespace {

using em::Opcode;

/// `unsigned long __farAddress(const void *low, unsigned high)`, whose second argument is filled in here.
constexpr std::string_view farProcedure = "__farAddress";

struct MovedObject {
  MonitorSpace space = MonitorProgramSpace;
  std::uint64_t address = 0;
  em::LinkedData data{};
};

using MovedObjects = std::map<em::EntityId, MovedObject>;

MovedObjects takeObjects(em::Program& program) {
  MovedObjects moved;
  for (std::uint32_t index = 0; index < program.modules.size(); ++index) {
    const em::Module& module = program.modules[index];
    for (const em::Line& line : module.lines) {
      const auto property = em::mes::read<em::mes::Property>(module, line);
      if (!property || property->kind != em::PropertyKind::Section) continue;
      const bool isInEeprom = property->text.starts_with(".eeprom");
      if ((!isInEeprom && !property->text.starts_with(".progmem")) ||
          module.symbol(property->symbol).isProcedure)
        continue;
      const em::EntityId entity = program.resolve(index, property->symbol);
      if (entity == em::noEntity || moved.contains(entity)) continue;
      em::LinkedData& data = program.data[entity];
      moved[entity] = {isInEeprom ? MonitorEepromSpace : MonitorProgramSpace, 0, data};
      data.size = 0;
      data.bytes.clear();
      data.references.clear();
    }
  }
  return moved;
}

/// Program memory ends between the heap and the stack if it can. So a pointer to it that is used as one to
/// data, which is the classic mistake, finds no object, and reads zeros.
void assignAddresses(MovedObjects& moved) {
  constexpr std::uint64_t usualEnd = 0xc000;
  constexpr std::uint64_t lowestStart = 0x100;
  std::uint64_t programEnd = 0;
  std::uint64_t eepromEnd = 0;
  for (auto& [entity, object] : moved) {
    std::uint64_t& end = object.space == MonitorEepromSpace ? eepromEnd : programEnd;
    object.address = (end + object.data.alignment - 1) & -std::uint64_t{object.data.alignment};
    end = object.address + object.data.size;
  }
  constexpr std::uint64_t startAlignment = 0x1000;
  const std::uint64_t start =
      std::max(lowestStart, (usualEnd - std::min(usualEnd, programEnd)) & -startAlignment);
  for (auto& [entity, object] : moved) {
    if (object.space == MonitorProgramSpace) object.address += start;
  }
}

/// Puts the addresses of moved objects into the bytes of data that points to them.
void settleReferences(const em::Program& program, const MovedObjects& moved, em::LinkedData& data) {
  std::erase_if(data.references, [&](const em::DataReference& reference) {
    if (reference.target.kind != em::OperandKind::Data) return false;
    const auto found = moved.find(program.resolve(data.module, reference.target.index));
    if (found == moved.end()) return false;
    em::storeLittleEndian(&data.bytes[reference.offset], found->second.address + reference.target.value,
                          program.pointerSize);
    return true;
  });
}

std::uint64_t initialValue(const em::LinkedData& data, std::uint64_t offset, std::size_t size) {
  std::uint64_t value = 0;
  if (offset < data.bytes.size()) data.bytes.copy(reinterpret_cast<char*>(&value), size, offset);
  return value;
}

class MemorySeparator : Editor {
 public:
  MemorySeparator(em::Program& linked, em::EntityId entity, const MovedObjects& moved)
      : Editor(linked, entity), moved_(moved) {}

  void run() {
    if (procedure.isExternal && procedure.name == entryProcedure) {
      for (const auto& [entity, object] : moved_) loadContents(object);
    }
    while (!isAtEnd()) {
      const Step step = take();
      const em::Line& line = step.line();
      const auto found = line.kind == em::OperandKind::Data
                             ? moved_.find(program.resolve(procedure.module, line.index))
                             : moved_.end();
      found == moved_.end() ? keep(step) : rewrite(step, found->second);
    }
    finish();
  }

 private:
  /// The bytes are arguments, so they take no room in the data memory.
  void loadContents(const MovedObject& object) {
    constexpr std::uint64_t bytesPerCall = 128;
    const em::LinkedData& data = object.data;
    for (std::uint64_t start = 0; start < data.size; start += bytesPerCall) {
      const std::uint64_t size = std::min(bytesPerCall, data.size - start);
      for (std::uint64_t end = start + size; end > start; end -= wordSize)
        pushConstant(initialValue(data, end - wordSize, wordSize), wordSize);
      loadPushedBytes(object, start, static_cast<std::int64_t>(size));
    }
    for (const auto& [offset, target] : data.references) {
      pushTarget(data, target);
      loadPushedBytes(object, offset, program.pointerSize);
    }
  }

  void pushTarget(const em::LinkedData& data, const em::Operand& target) {
    pushAddressOf(program.resolve(data.module, target.index), target.kind == em::OperandKind::Procedure,
                  target.value);
  }

  void loadPushedBytes(const MovedObject& object, std::uint64_t offset, std::int64_t size) {
    // The library has not yet told the monitor the size of a long, so the address is two halves.
    constexpr unsigned halfBits = 16;
    const std::uint64_t address = object.address + offset;
    emit(Opcode::Loc, size);
    pushConstant(address >> halfBits, wordSize);
    pushConstant(unsignedValue(address, 2), wordSize);
    emit(Opcode::Loc, object.space);
    callMonitor(MonitorLoadSpace, (4 * wordSize) + module.roundToWords(size));
  }

  void rewrite(const Step& step, const MovedObject& object) {
    using enum Opcode;
    const em::Line& line = step.line();
    const std::uint64_t address = object.address + line.value;
    const em::Line next = isAtEnd() ? em::Line{Nop} : peek().line();
    keepMessages(step);
    if (line.opcode == Loe || line.opcode == Lde)
      return read(object, line.value, line.opcode == Loe ? wordSize : 2 * wordSize);
    if (line.opcode == Lae && next.opcode == Loi) {
      take();
      return read(object, line.value, next.value);
    }
    if (line.opcode != Lae) {
      throw Error(fmt::format("'{}' assigns to '{}', which is not in data memory", procedure.name,
                              module.spelling(line.index)));
    }
    if (goesToFarProcedure(step)) {
      emit(Asp, wordSize);
      pushConstant(address >> (program.pointerSize * bitsInByte), wordSize);
    }
    pushConstant(unsignedValue(address, program.pointerSize), pointerSize);
  }

  [[nodiscard]] bool goesToFarProcedure(const Step& step) const {
    const auto rest = std::span(procedure.code).subspan(step.index + 1);
    const auto next =
        std::ranges::find_if(rest, [](const em::Line& line) { return line.opcode != Opcode::Mes; });
    return next != rest.end() && next->opcode == Opcode::Cal &&
           module.symbol(next->index).name == farProcedure;
  }

  /// A plain read goes to the data memory, as on the chip, unless avr-gcc would know the value.
  void read(const MovedObject& object, std::int64_t offset, std::int64_t size) {
    const em::LinkedData& data = object.data;
    const bool isKnown = data.isReadOnly && data.module == procedure.module;
    const auto pointer = std::ranges::find_if(data.references, [&](const em::DataReference& reference) {
      const auto start = static_cast<std::int64_t>(reference.offset);
      return start < offset + size && offset < start + pointerSize;
    });
    if (isKnown && pointer == data.references.end() && (size == 1 || size == 2 || size == 4 || size == 8))
      return pushConstant(initialValue(data, offset, size), size);
    if (isKnown && pointer != data.references.end() && std::cmp_equal(pointer->offset, offset) &&
        size == pointerSize)
      return pushTarget(data, pointer->target);
    pushConstant(object.address + offset, pointerSize);
    emit(Opcode::Loi, size);
  }

  const MovedObjects& moved_;
};

}  // namespace

void separateMemories(em::Program& program, const DataModel& model) {
  if (program.findProcedure("__monitor") == em::noEntity) return;
  MovedObjects moved = takeObjects(program);
  if (moved.empty()) return;
  if (model.byteOrder() != ByteOrder::Little)
    throw Error("program memory and EEPROM are not supported on a model that is not little-endian");
  assignAddresses(moved);
  for (em::LinkedData& data : program.data) settleReferences(program, moved, data);
  for (auto& [entity, object] : moved) settleReferences(program, moved, object.data);
  for (em::EntityId entity = 0; entity < program.procedures.size(); ++entity) {
    if (!program.procedures[entity].isProvided) MemorySeparator(program, entity, moved).run();
  }
}

}  // namespace cem::adaptation
