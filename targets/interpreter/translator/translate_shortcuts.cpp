// The calls that an operation can answer without a stop: the monitor's frequent ones, and those of the
// functions of <math.h> that only pass their arguments on to it.
#include <bit>

#include "em/instructions.h"
#include "targets/interpreter/translator/translator.h"
#include "targets/runtime/monitor/services.h"

namespace cem::interpreter {
namespace {

using em::Opcode;

bool callsMonitor(const em::Program& program, std::uint32_t module, const em::Line& line) {
  const em::EntityId callee = line.opcode == Opcode::Cal ? program.resolve(module, line.index) : em::noEntity;
  return callee != em::noEntity && program.procedures[callee].isProvided &&
         program.procedures[callee].name.starts_with("__monitor");
}

/// The number of the monitor call, for a body such as `return __monitor_real(MonitorPow, x, y)`.
std::optional<int> wrappedMathCall(const em::Program& program, const em::Procedure& procedure,
                                   std::uint32_t module, std::int64_t realSize) {
  constexpr std::size_t longestWrapper = 32;
  if (procedure.code.size() > longestWrapper) return std::nullopt;
  std::vector<em::Line> code;
  std::vector<std::int64_t> parameters;
  for (const em::Line& line : procedure.code) {
    if (!em::isInstruction(line.opcode) || (code.empty() && line.opcode == Opcode::Loi)) continue;
    if (code.empty() &&
        (line.opcode == Opcode::Lal || line.opcode == Opcode::Lol || line.opcode == Opcode::Ldl)) {
      parameters.push_back(line.value);
    } else {
      code.push_back(line);
    }
  }
  constexpr std::array ending{Opcode::Loc, Opcode::Cal, Opcode::Asp, Opcode::Lfr, Opcode::Ret};
  if (!std::ranges::equal(code, ending, {}, &em::Line::opcode) || !callsMonitor(program, module, code[1]))
    return std::nullopt;
  const auto number = static_cast<int>(code.front().value);
  const bool isUnary = unaryFunctionFor(number) != nullptr && parameters == std::vector<std::int64_t>{0};
  const bool isBinary =
      binaryFunctionFor(number) != nullptr && parameters == std::vector<std::int64_t>{realSize, 0};
  return isUnary || isBinary ? std::optional(number) : std::nullopt;
}

}  // namespace

/// The number of the monitor call that a `cal` makes, if that is on top of the stack as a constant.
std::optional<int> Translator::monitorCallOf(const em::Line& line) const {
  if (stack_.depth() == 0 || !stack_.at(0).isConstant() ||
      !callsMonitor(program_.program(), procedure_.module, line)) {
    return std::nullopt;
  }
  return static_cast<int>(stack_.at(0).offset);
}

void Translator::emitShortcut(int number, Slot arguments) {
  const Type real = program_.doubleSize() == sizeof(float) ? Type::F32 : Type::F64;
  if (program_.doubleSize() == stackSizeOf(real)) {
    if (const UnaryFunction unary = unaryFunctionFor(number)) {
      code_.emit(mathShortcutHandler(real, number == MonitorSqrt ? MathCall::SquareRoot : MathCall::Unary),
                 {.left = arguments, .constant = std::bit_cast<std::int64_t>(unary)});
    } else if (const BinaryFunction binary = binaryFunctionFor(number)) {
      code_.emit(mathShortcutHandler(real, MathCall::Binary),
                 {.left = arguments, .constant = std::bit_cast<std::int64_t>(binary)});
    }
  }
  if (number < MonitorMove || number > MonitorLength || program_.isChecked()) return;
  const auto call = static_cast<ByteCall>(number - MonitorMove);
  code_.emit(byteShortcutHandler(call, pointerWidth_),
             {.left = arguments,
              .right = arguments + pointer_,
              .extra = arguments + pointer_ + (call == ByteCall::Fill ? word_ : pointer_),
              .constant = std::int64_t(program_.lowestAddress())});
}

void Translator::emitWrapperShortcut(const em::Line& line, Slot arguments) {
  if (line.opcode != Opcode::Cal || program_.isChecked()) return;
  const em::Program& program = program_.program();
  const em::EntityId callee = program.resolve(procedure_.module, line.index);
  if (callee == em::noEntity || !program_.traitsOf(callee).isLibrary) return;
  const em::LinkedProcedure& wrapper = program.procedures[callee];
  if (const std::optional<int> number =
          wrappedMathCall(program, wrapper, wrapper.module, program_.doubleSize()))
    emitShortcut(*number, arguments);
}

}  // namespace cem::interpreter
