// A volatile access through a pointer first compares the address with the ranges of device memory. Outside
// them it goes on as it was. Inside, the bytes pass through a local and a procedure of the C library, which
// keeps the registers' contents and calls the functions that a test has attached to them.

#include "em/messages/mes.h"
#include "targets/adaptation/editor.h"
#include "targets/adaptation/passes.h"

namespace cem::adaptation {
namespace {

using em::Opcode;

class DeviceRouter : Editor {
 public:
  DeviceRouter(em::Program& linked, em::EntityId entity, std::span<const AddressRange> ranges)
      : Editor(linked, entity), ranges_(ranges) {}

  void run() {
    while (!isAtEnd()) {
      const Step step = take();
      if (!mayReachDevice(module, procedure.code, step.index)) {
        keep(step);
        continue;
      }
      keepPositions(step);
      const em::Line& line = step.line();
      line.opcode == Opcode::Blm ? copy(line.value) : access(line.opcode, line.value);
    }
    finish();
  }

 private:
  void keepPositions(const Step& step) {
    for (const em::Line& line : step.lines) {
      if (line.opcode == Opcode::Mes && !module.isMessage(line, em::Message::Volatile)) emit(line);
    }
  }

  void copy(std::int64_t size) {
    const std::int64_t target = scratch(Scratch::SecondPointer, pointerSize);
    storeLocal(target, pointerSize);
    access(Opcode::Loi, size);
    loadLocal(target, pointerSize);
    access(Opcode::Sti, size);
  }

  /// A `loi` or a `sti`.
  void access(Opcode opcode, std::int64_t size) {
    const std::int64_t address = scratch(Scratch::Pointer, pointerSize);
    const std::int64_t bytes = scratch(Scratch::Memory, size);
    const em::LabelId device = newLabel();
    const em::LabelId end = newLabel();
    storeLocal(address, pointerSize);
    for (const AddressRange& range : ranges_) branchIfInside(address, range, device);
    loadLocal(address, pointerSize);
    emit(write(module, em::mes::Volatile{}));
    emit(opcode, size);
    emitLabel(Opcode::Bra, end);

    emitLabel(Opcode::Label, device);
    if (opcode == Opcode::Sti) storeLocal(bytes, size);
    emit(Opcode::Loc, opcode == Opcode::Sti ? 1 : 0);
    pushConstant(size, pointerSize);
    emit(Opcode::Lal, bytes);
    loadLocal(address, pointerSize);
    call(program.findProcedure(deviceProcedure), (3 * pointerSize) + wordSize);
    if (opcode == Opcode::Loi) loadLocal(bytes, size);
    emitLabel(Opcode::Label, end);
  }

  void branchIfInside(std::int64_t address, const AddressRange& range, em::LabelId target) {
    loadLocal(address, pointerSize);
    pushConstant(range.first, pointerSize);
    emit(Opcode::Sbu, pointerSize);
    pushConstant(range.last - range.first, pointerSize);
    emit(Opcode::Cmu, pointerSize);
    emitLabel(Opcode::Zle, target);
  }

  std::span<const AddressRange> ranges_;
};

}  // namespace

bool mayReachDevice(const em::Module& module, std::span<const em::Line> code, std::size_t index) {
  const Opcode opcode = code[index].opcode;
  if (opcode != Opcode::Loi && opcode != Opcode::Sti && opcode != Opcode::Blm) return false;
  if (!em::mes::readBefore<em::mes::Volatile>(module, code, index)) return false;
  while (index > 1 && code[index - 1].opcode == Opcode::Mes) --index;
  const Opcode before = code[index - 1].opcode;
  const bool isOfObject = before == Opcode::Lal || before == Opcode::Lae;
  return !isOfObject || opcode == Opcode::Blm;
}

void routeDeviceAccesses(em::Program& program, std::span<const AddressRange> ranges) {
  for (em::EntityId entity = 0; entity < program.procedures.size(); ++entity) {
    if (!program.procedures[entity].isProvided) DeviceRouter(program, entity, ranges).run();
  }
}

}  // namespace cem::adaptation
