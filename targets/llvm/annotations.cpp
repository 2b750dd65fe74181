#include "targets/llvm/annotations.h"

namespace cem::native {

std::size_t nextStatement(std::span<const em::Line> code, std::size_t index) {
  ++index;
  while (index < code.size() && code[index].opcode == em::Opcode::Mes) ++index;
  return index;
}

std::vector<Slot> slotsOf(const em::Module& module, const em::Procedure& procedure) {
  std::vector<Slot> slots;
  for (const em::Line& line : procedure.code) {
    if (const auto slot = mes::read<mes::MemorySlot>(module, line)) {
      slots.push_back({slot->offset, static_cast<std::uint64_t>(slot->size),
                       static_cast<std::uint64_t>(slot->alignment)});
    }
    if (const auto slot = mes::read<mes::Register>(module, line); slot && !slot->endsList) {
      slots.push_back({slot->offset, static_cast<std::uint64_t>(slot->size), 1, slot->registerClass});
    }
  }
  return slots;
}

}  // namespace cem::native
