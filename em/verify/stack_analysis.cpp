// Finds the depth of the operand stack before each instruction, by carrying it along every path from the
// procedure's entry. Translators rely on it to give each operand a fixed place.

#include "em/verify/stack_analysis.h"

#include <algorithm>
#include <unordered_map>

#include "em/instructions.h"

namespace cem::em {
namespace {

std::int64_t bytesOnStack(const Module& module, std::string_view values, std::int64_t operand,
                          ConversionSizes conversion) {
  std::int64_t total = 0;
  for (const char value : values) {
    switch (value) {
      case 'w': total += module.wordSize; break;
      case 'd': total += 2 * std::int64_t{module.wordSize}; break;
      case 'p': total += module.roundToWords(module.pointerSize); break;
      case 's': total += module.roundToWords(conversion.source); break;
      case 't': total += module.roundToWords(conversion.target); break;
      default: total += module.roundToWords(operand); break;
    }
  }
  return total;
}

bool movesStackPointer(const Line& line) {
  return line.opcode == Opcode::Ass ||
         (line.opcode == Opcode::Str &&
          line.value == static_cast<std::int64_t>(MachineRegister::StackPointer));
}

/// Carries depths along the paths of one procedure.
class DepthWalk {
 public:
  DepthWalk(const Module& module, const Procedure& procedure) : module_(module), procedure_(procedure) {
    depths_.before.assign(procedure.code.size(), StackDepths::unreachable);
    for (std::size_t index = 0; index < procedure.code.size(); ++index) {
      const Line& line = procedure.code[index];
      if (line.opcode == Opcode::Label) placeOfLabel_[line.value] = index;
    }
  }

  StackDepths run() {
    walkFrom(0, 0);
    // What only a `gto` reaches starts with whatever stack its descriptor gives.
    for (const LabelTable& table : procedure_.tables) {
      if (!isTargetOfNonLocalGoto()) break;
      for (const LabelId label : table.labels) {
        const std::size_t index = placeOfLabel_.at(label);
        if (depths_.before[index] == StackDepths::unreachable) walkFrom(index, StackDepths::unknown);
      }
    }
    return std::move(depths_);
  }

 private:
  /// EM from other compilers can leave out the `mes 11` that says so, but its tables then serve no case jump.
  [[nodiscard]] bool isTargetOfNonLocalGoto() {
    if (!isGotoTarget_) {
      const std::vector<Line>& code = procedure_.code;
      isGotoTarget_ =
          std::ranges::any_of(
              code, [&](const Line& line) { return module_.isMessage(line, Message::NonLocalGotoTarget); }) ||
          std::ranges::none_of(code, [](const Line& line) { return infoOf(line.opcode).flow == Flow::Case; });
    }
    return *isGotoTarget_;
  }

  void walkFrom(std::size_t index, std::int64_t depth) {
    reach(index, depth);
    while (!pending_.empty()) {
      const std::size_t next = pending_.back();
      pending_.pop_back();
      step(next);
    }
  }

  void reach(std::size_t index, std::int64_t depth) {
    if (index == procedure_.code.size()) return;
    std::int64_t& recorded = depths_.before[index];
    if (depth == StackDepths::unknown) depths_.isStatic = false;
    if (recorded == StackDepths::unreachable || (recorded == StackDepths::unknown && depth >= 0)) {
      recorded = depth;
      pending_.push_back(index);
    } else if (depth >= 0 && depth != recorded) {
      fail({StackDepths::Fault::Kind::Mismatch, index, recorded, depth});
    }
  }

  void step(std::size_t index) {
    const Line& line = procedure_.code[index];
    const std::int64_t depth = depthAfter(index);
    const OpcodeInfo& info = infoOf(line.opcode);
    if (info.operand == OperandClass::Label) reach(placeOfLabel_.at(line.value), depth);
    if (info.flow == Flow::Case) {
      for (const LabelId label : procedure_.caseTargets(index)) reach(placeOfLabel_.at(label), depth);
    }
    if (info.fallsThrough()) reach(index + 1, depth);
  }

  std::int64_t depthAfter(std::size_t index) {
    const std::int64_t depth = depths_.before[index];
    const std::optional<StackEffect> effect = stackEffect(module_, procedure_.code, index);
    if (!effect || depth == StackDepths::unknown) {
      depths_.isStatic = false;
      return StackDepths::unknown;
    }
    if (effect->popped > depth) {
      fail({StackDepths::Fault::Kind::Underflow, index, depth, effect->popped});
      return StackDepths::unknown;
    }
    const std::int64_t after = depth - effect->popped + effect->pushed;
    depths_.greatest = std::max(depths_.greatest, after);
    return after;
  }

  void fail(const StackDepths::Fault& fault) {
    depths_.isStatic = false;
    if (!depths_.fault) depths_.fault = fault;
  }

  const Module& module_;
  const Procedure& procedure_;
  std::unordered_map<std::int64_t, std::size_t> placeOfLabel_;
  std::vector<std::size_t> pending_;
  std::optional<bool> isGotoTarget_;
  StackDepths depths_;
};

}  // namespace

std::optional<ConversionSizes> conversionSizes(std::span<const Line> code, std::size_t index) {
  if (index < 2 || code[index - 1].opcode != Opcode::Loc || code[index - 2].opcode != Opcode::Loc) {
    return std::nullopt;
  }
  const ConversionSizes sizes{code[index - 2].value, code[index - 1].value};
  const auto isSize = [](std::int64_t size) { return size > 0 && size <= greatestSize; };
  return isSize(sizes.source) && isSize(sizes.target) ? std::optional(sizes) : std::nullopt;
}

std::optional<StackEffect> stackEffect(const Module& module, std::span<const Line> code, std::size_t index) {
  const Line& line = code[index];
  const OpcodeInfo& info = infoOf(line.opcode);
  if (line.opcode == Opcode::Asp && line.value < 0) return StackEffect{0, module.roundToWords(-line.value)};
  if (info.operand == OperandClass::OptionalSize && line.kind == OperandKind::None) return std::nullopt;
  if (movesStackPointer(line)) {
    if (index == 0 || !module.isMessage(code[index - 1], Message::DynamicStack)) return std::nullopt;
    return StackEffect{module.roundToWords(line.opcode == Opcode::Ass ? line.value : module.pointerSize), 0};
  }
  if (info.pops == "?") return std::nullopt;

  ConversionSizes conversion;
  if (isConversion(line.opcode)) {
    const std::optional<ConversionSizes> sizes = conversionSizes(code, index);
    if (!sizes) return std::nullopt;
    conversion = *sizes;
  }
  return StackEffect{bytesOnStack(module, info.pops, line.value, conversion),
                     bytesOnStack(module, info.pushes, line.value, conversion)};
}

StackDepths analyseStack(const Module& module, const Procedure& procedure) {
  return DepthWalk(module, procedure).run();
}

}  // namespace cem::em
