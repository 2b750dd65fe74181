// Labels become basic blocks. EM may leave operands on the stack across a jump, so each edge remembers its
// operands, and a label gets a phi node for those on which its edges differ. A label is entered only after
// some edge has reached it, so dead code is never translated.

#include "targets/llvm/control_flow.h"

#include <algorithm>

#include "em/instructions.h"
#include "utils/support/error.h"

namespace cem::native {

ControlFlow::ControlFlow(Builder& builder, OperandStack& stack, const em::Procedure& procedure)
    : builder_(builder), stack_(stack) {
  bool fallsThrough = true;
  for (std::size_t index = 0; index < procedure.code.size(); ++index) {
    const em::Line& line = procedure.code[index];
    if (line.opcode == em::Opcode::Mes) continue;
    if (line.kind == em::OperandKind::Label) {
      Target& target = targets_[line.value];
      if (line.opcode == em::Opcode::Label) target.index = index;
      if (line.opcode != em::Opcode::Label || fallsThrough) ++target.possibleEdges;
    }
    fallsThrough = em::infoOf(line.opcode).fallsThrough();
  }
  // Any number of case jumps can share a table.
  for (const em::LabelTable& table : procedure.tables) {
    for (const em::LabelId label : table.labels) targets_[label].possibleEdges = SIZE_MAX;
  }
}

BasicBlock* ControlFlow::edgeTo(em::LabelId label) {
  if (!targets_.contains(label)) throw Error(fmt::format("there is no label {}", label));
  Target& target = targets_.at(label);
  if (target.block == nullptr) {
    target.block = addBlock(builder_);
    waiting_.emplace(target.index, label);
  }
  std::vector<StackEntry> operands = stack_.entries();
  if (target.isEntered) {
    feed(target);
    stack_.assign(std::move(operands));
  } else {
    target.edges.push_back({builder_.GetInsertBlock(), std::move(operands)});
  }
  return target.block;
}

std::optional<std::size_t> ControlFlow::enterNextLabel() {
  if (waiting_.empty()) return std::nullopt;
  Target& target = targets_.at(waiting_.extract(waiting_.begin()).value().second);
  assert(!target.isEntered && !target.edges.empty());
  stack_.retainCopies();
  target.isEntered = true;
  target.block->moveAfter(builder_.GetInsertBlock());

  builder_.SetInsertPoint(target.block);
  for (std::size_t position = 0; position < target.edges.front().operands.size(); ++position) {
    target.operands.push_back(merge(target, position));
  }
  for (Edge& edge : target.edges) {
    builder_.SetInsertPoint(edge.from->getTerminator());
    stack_.assign(std::move(edge.operands));
    feed(target);
  }
  builder_.SetInsertPoint(target.block);
  stack_.assign(target.operands);
  return target.index;
}

StackEntry ControlFlow::merge(const Target& target, std::size_t position) {
  const std::vector<StackEntry>& first = target.edges.front().operands;
  const StackEntry& entry = first[position];
  const auto agrees = [&](const Edge& edge) {
    return edge.operands.size() > position && std::equal(first.data(), &entry + 1, edge.operands.data());
  };
  if (target.edges.size() == target.possibleEdges && std::ranges::all_of(target.edges, agrees)) return entry;

  if (entry.size > largestScalar) {
    return {builder_.CreatePHI(builder_.getPtrTy(), target.edges.size()), entry.size,
            StackEntry::Kind::Block};
  }
  // An edge that knows the value as a pointer or a float tells more than one that has only its bits.
  Type* type = integerType(builder_.getContext(), entry.size);
  for (const Edge& edge : target.edges) {
    if (edge.operands.size() != first.size()) continue;
    const StackEntry& other = edge.operands[position];
    Type* known = other.value->getType();
    if (other.kind == StackEntry::Kind::Scalar && !known->isIntegerTy() &&
        sizeOf(builder_, known) == entry.size) {
      type = known;
    }
  }
  return {builder_.CreatePHI(type, target.edges.size()), entry.size};
}

void ControlFlow::feed(const Target& target) {
  std::uint64_t depth = 0;
  for (const StackEntry& entry : target.operands) depth += entry.size;
  if (depth != stack_.depth()) throw Error("a label is reached with different depths of the stack");

  BasicBlock* from = builder_.GetInsertBlock();
  for (const StackEntry& entry : llvm::reverse(target.operands)) {
    auto* phi = llvm::dyn_cast<llvm::PHINode>(entry.value);
    if (phi == nullptr || phi->getParent() != target.block) {
      stack_.drop(entry.size);
      continue;
    }
    Value* value =
        entry.kind == StackEntry::Kind::Block ? stack_.popBlock(entry.size) : stack_.pop(phi->getType());
    // Several edges of one switch must carry the very same value.
    const int earlier = phi->getBasicBlockIndex(from);
    phi->addIncoming(earlier >= 0 ? phi->getIncomingValue(earlier) : value, from);
  }
}

}  // namespace cem::native
