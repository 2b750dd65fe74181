// Gives a program another byte order than the engines' own. Memory holds each number in the model's order,
// and the operand stack holds it in the engines'. So a load is followed by a reversal of the bytes, and a
// store is preceded by one. The rule goes by size alone: a small record is reversed like a number, and its
// store undoes that.
//
// What no program can see stays as it is: slots whose address is never taken, and the tables that only the
// engines read. Arguments travel as operands. A procedure reverses those of its parameters that live in
// memory, and a caller reverses the arguments that the callee has no name for.

#include <algorithm>
#include <unordered_map>

#include "em/instructions.h"
#include "em/messages/checking.h"
#include "em/messages/signature.h"
#include "targets/adaptation/editor.h"
#include "targets/adaptation/passes.h"
#include "targets/runtime/startup.h"

namespace cem::adaptation {
namespace {

using em::Opcode;

/// Where an argument lies among the others.
struct Argument {
  bool operator==(const Argument&) const = default;

  std::int64_t offset = 0;
  std::int64_t size = 0;  ///< As it is loaded: whole words, except for a narrow float.
};

/// The first `count` arguments, after any pointer to the result.
std::vector<Argument> argumentsOf(const em::Module& module, const em::Signature& signature,
                                  std::size_t count) {
  std::vector<Argument> arguments;
  std::int64_t offset = 0;
  const auto add = [&](std::int64_t size, bool isFloat) {
    arguments.push_back({offset, isFloat ? size : module.roundToWords(size)});
    offset += module.roundToWords(size);
  };
  if (signature.result.isAggregate()) add(module.pointerSize, false);
  for (const em::ValueType& type : std::span(signature.arguments).first(count))
    add(static_cast<std::int64_t>(type.size), type.kind == em::ValueKind::Float);
  return arguments;
}

class ByteReverser : Editor {
 public:
  ByteReverser(em::Program& linked, em::EntityId entity, ByteOrder order)
      : Editor(linked, entity), order_(order), signature_(em::signatureOf(module, procedure)) {
    for (const em::Line& line : procedure.code) {
      const auto slot = em::mes::read<em::mes::Register>(module, line);
      if (slot && !slot->endsList) registers_.push_back(*slot);
    }
  }

  void run() {
    if (procedure.isExternal && procedure.name == entryProcedure) tellMonitor();
    if (signature_) {
      for (const Argument& parameter : argumentsOf(module, *signature_, signature_->arguments.size())) {
        if (!isRegister(parameter.offset)) reverseLocal(parameter.offset, parameter.size);
      }
    }
    while (!isAtEnd()) rewrite(take());
    finish();
  }

 private:
  /// The monitor stores numbers in the program's memory, and has already put two lists of pointers there.
  void tellMonitor() {
    if (program.findProcedure("__monitor") == em::noEntity) return;
    loadLocal(wordSize + pointerSize, pointerSize);
    loadLocal(wordSize, pointerSize);
    emit(Opcode::Loc, static_cast<std::int64_t>(order_));
    callMonitor(MonitorSetByteOrder, wordSize + (2 * pointerSize));
  }

  void rewrite(const Step& step) {
    using enum Opcode;
    const em::Line& line = step.line();
    const bool isLocal = em::infoOf(line.opcode).operand == em::OperandClass::Local;
    if (isLocal && isRegister(line.value) && line.opcode != Lil && line.opcode != Sil) {
      keep(step);
      if (line.opcode == Lal && !isAtEnd()) keep(take());
      return;
    }
    switch (line.opcode) {
      case Lol:
      case Loe:
      case Lof: return load(step, wordSize);
      case Ldl:
      case Lde:
      case Ldf: return load(step, 2 * wordSize);
      case Loi: return load(step, line.value);
      case Stl:
      case Ste: return store(step, wordSize);
      case Sdl:
      case Sde: return store(step, 2 * wordSize);
      case Stf: return storeThroughPointer(step, wordSize);
      case Sdf: return storeThroughPointer(step, 2 * wordSize);
      case Sti: return storeThroughPointer(step, line.value);
      case Lil:
      case Sil: return accessThroughLocal(step);
      case Inl: return count(step, Lol, Inc, Stl);
      case Del: return count(step, Lol, Dec, Stl);
      case Ine: return count(step, Loe, Inc, Ste);
      case Dee: return count(step, Loe, Dec, Ste);
      case Lal:
      case Lae: return address(step);
      case Cal:
      case Cai: reverseUnnamedArguments(step); return keep(step);
      default: return keep(step);
    }
  }

  /// The optimiser's own procedures have no signature, and take no address of a parameter.
  [[nodiscard]] bool isRegister(std::int64_t offset) const {
    const auto holds = [&](const em::mes::Register& slot) {
      return offset >= slot.offset && offset < slot.offset + slot.size;
    };
    return (offset >= 0 && !signature_) || std::ranges::any_of(registers_, holds);
  }

  [[nodiscard]] bool isReversed(std::int64_t size) const {
    return (size == 2 || size == 4 || size == 8) && reversedPiece(order_, size) != size;
  }

  /// Reverses the low `size` bytes of the top operand. LLVM knows these shifts for a swap of bytes.
  void reverse(std::int64_t size) {
    if (!isReversed(size)) return;
    const std::int64_t width = std::max(size, wordSize);
    const std::int64_t value = scratch(Scratch::Value, width);
    const std::int64_t pieceBits = std::int64_t{reversedPiece(order_, size)} * 8;
    const std::int64_t lastShift = (size * 8) - pieceBits;
    const auto shift = [&](Opcode opcode, std::int64_t bits) {
      if (bits == 0) return;
      emit(Opcode::Loc, bits);
      emit(opcode, width);
    };
    storeLocal(value, width);
    for (std::int64_t bit = 0; bit <= lastShift; bit += pieceBits) {
      loadLocal(value, width);
      shift(Opcode::Sru, bit);
      if (size < width || (bit != 0 && bit != lastShift)) {
        pushConstant((1U << pieceBits) - 1, width);
        emit(Opcode::And, width);
      }
      shift(Opcode::Slu, lastShift - bit);
      if (bit != 0) emit(Opcode::Ior, width);
    }
    if (size == pointerSize && isChecked())
      emit(write(module, em::mes::Remark{em::mes::Remark::Kind::Reordered, value}));
  }

  void reverseLocal(std::int64_t offset, std::int64_t size) {
    if (!isReversed(size)) return;
    loadLocal(offset, size);
    reverse(size);
    storeLocal(offset, size);
  }

  /// What says that a load gives a pointer stays next to that load.
  void keepLoaded() {
    const auto remark =
        isAtEnd() ? std::nullopt : em::mes::read<em::mes::Remark>(module, peek().lines.front());
    if (remark && remark->kind == em::mes::Remark::Kind::Loaded) keep(take());
  }

  void load(const Step& step, std::int64_t size) {
    keep(step);
    keepLoaded();
    reverse(size);
  }

  void store(const Step& step, std::int64_t size) {
    reverse(size);
    keep(step);
  }

  void storeThroughPointer(const Step& step, std::int64_t size) {
    if (isReversed(size)) underPointer([&] { reverse(size); });
    keep(step);
  }

  template <class Work>
  void underPointer(Work work) {
    const std::int64_t pointer = scratch(Scratch::Pointer, pointerSize);
    storeLocal(pointer, pointerSize);
    work();
    loadLocal(pointer, pointerSize);
  }

  void accessThroughLocal(const Step& step) {
    const em::Line& line = step.line();
    keepMessages(step);
    if (line.opcode == Opcode::Sil) reverse(wordSize);
    const bool isInMemory = !isRegister(line.value);
    loadLocal(line.value, isInMemory ? program.pointerSize : pointerSize);
    if (isInMemory) reverse(program.pointerSize);
    emit(line.opcode == Opcode::Sil ? Opcode::Sti : Opcode::Loi, wordSize);
    if (line.opcode != Opcode::Lil) return;
    keepLoaded();
    reverse(wordSize);
  }

  void count(const Step& step, Opcode loads, Opcode changes, Opcode stores) {
    const em::Line& line = step.line();
    keepMessages(step);
    emit({loads, line.kind, line.index, line.value});
    reverse(wordSize);
    emit(changes);
    reverse(wordSize);
    emit({stores, line.kind, line.index, line.value});
  }

  /// An address stays next to its store, so that the engines still see which object it is.
  void address(const Step& step) {
    const em::Line next = isAtEnd() ? em::Line{Opcode::Nop} : peek().line();
    const bool isLocalRange = next.opcode == Opcode::Rck && step.line().opcode == Opcode::Lal;
    if (next.opcode != Opcode::Sti && !isLocalRange) return keep(step);
    const auto reverseBounds = [&] {
      reverseLocal(step.line().value, next.value);
      reverseLocal(step.line().value + next.value, next.value);
    };
    isLocalRange ? reverseBounds() : reverse(next.value);
    keep(step);
    keep(take());
    if (isLocalRange) reverseBounds();
  }

  /// Also serves a call without a prototype whose arguments are not the callee's parameters, as when old code
  /// passes a long as two ints.
  void reverseUnnamedArguments(const Step& step) {
    const std::optional<em::Signature> signature = em::signatureOfCall(module, procedure.code, step.index);
    if (!signature || signature->arguments.empty()) return;
    const std::vector<Argument> passed = argumentsOf(module, *signature, signature->arguments.size());
    const std::vector<Argument> named = parametersOfCallee(step.line(), *signature);
    const std::int64_t total = passed.back().offset + module.roundToWords(passed.back().size);

    std::vector<Argument> reversals;
    const auto addUnmatched = [&](const std::vector<Argument>& these, const std::vector<Argument>& those) {
      std::ranges::copy_if(these, std::back_inserter(reversals), [&](const Argument& argument) {
        return isReversed(argument.size) && argument.offset + argument.size <= total &&
               std::ranges::count(those, argument) == 0;
      });
    };
    addUnmatched(passed, named);
    addUnmatched(named, passed);
    if (reversals.empty()) return;
    const auto reverseAll = [&] {
      const std::int64_t block = scratch(Scratch::Memory, total);
      storeLocal(block, total);
      for (const Argument& argument : reversals) reverseLocal(block + argument.offset, argument.size);
      loadLocal(block, total);
    };
    step.line().opcode == Opcode::Cai ? underPointer(reverseAll) : reverseAll();
  }

  /// The engines' own procedures take all their arguments as operands.
  [[nodiscard]] std::vector<Argument> parametersOfCallee(const em::Line& line,
                                                         const em::Signature& call) const {
    const em::EntityId entity =
        line.opcode == Opcode::Cal ? program.resolve(procedure.module, line.index) : em::noEntity;
    if (entity == em::noEntity) return argumentsOf(module, call, call.fixedCount);
    const em::LinkedProcedure& callee = program.procedures[entity];
    const em::Signature own =
        callee.isProvided ? call : em::signatureOf(program.modules[callee.module], callee).value_or(call);
    return argumentsOf(module, own, own.arguments.size());
  }

  ByteOrder order_;
  std::optional<em::Signature> signature_;
  std::vector<em::mes::Register> registers_;
};

/// The descriptors of case jumps and of range checks.
std::vector<bool> findEngineTables(const em::Program& program) {
  std::vector<bool> isTable(program.data.size());
  for (const em::LinkedProcedure& procedure : program.procedures) {
    const em::Line* previous = nullptr;
    for (const em::Line& line : procedure.code) {
      if (line.opcode == Opcode::Mes) continue;
      const bool readsTable =
          line.opcode == Opcode::Csa || line.opcode == Opcode::Csb || line.opcode == Opcode::Rck;
      if (readsTable && previous != nullptr && previous->kind == em::OperandKind::Data)
        isTable.at(program.resolve(procedure.module, previous->index)) = true;
      previous = &line;
    }
  }
  return isTable;
}

void reorderData(em::Program& program, ByteOrder order) {
  const std::vector<bool> isTable = findEngineTables(program);
  std::vector<std::unordered_map<em::SymbolId, std::string>> bytesByModule;
  for (const em::Module& module : program.modules) {
    auto& bySymbol = bytesByModule.emplace_back();
    for (em::DataBlock& block : em::reorderedDataBlocksOf(module, order))
      bySymbol[block.symbol] = std::move(block.bytes);
  }
  for (em::EntityId entity = 0; entity < program.data.size(); ++entity) {
    if (isTable[entity]) continue;
    std::ranges::fill(program.data[entity].bytes, '\0');
    program.data[entity].byteOrder = order;
  }
  for (em::EntityId entity = 0; entity < program.data.size(); ++entity) {
    const em::LinkedData& data = program.data[entity];
    // The objects of a section have been joined in one block, without their padding.
    const auto [block, offset] = data.place.value_or(em::LinkedData::Place{entity, 0});
    std::string_view bytes = bytesByModule[data.module][data.symbol];
    bytes = bytes.substr(0, bytes.find_last_not_of('\0') + 1);
    if (isTable[entity] || block == em::noEntity || bytes.empty()) continue;
    std::string& whole = program.data[block].bytes;
    whole.resize(std::max<std::size_t>(whole.size(), offset + bytes.size()));
    whole.replace(offset, bytes.size(), bytes);
  }
}

}  // namespace

void reorderBytes(em::Program& program, ByteOrder order) {
  reorderData(program, order);
  for (em::EntityId entity = 0; entity < program.procedures.size(); ++entity) {
    if (!program.procedures[entity].isProvided) ByteReverser(program, entity, order).run();
  }
}

}  // namespace cem::adaptation
