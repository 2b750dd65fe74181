#include "em/messages/debug.h"

#include <array>

namespace cem::em::mes {
namespace {

/// In the order of DebugKind.
constexpr auto debugKindSpellings = std::to_array<std::string_view>(
    {"signed", "unsigned", "char", "unsigned char", "bool", "float", "complex", "pointer", "const",
     "volatile", "typedef", "array", "function", "struct", "union", "enum"});
static_assert(debugKindSpellings.size() == static_cast<std::size_t>(DebugKind::Enum) + 1);

DebugName readDebugName(Arguments& arguments) {
  return {arguments.text(), arguments.integer(), arguments.text(),
          static_cast<std::uint32_t>(arguments.integer())};
}

template <class... Operands>
Line writeDebugName(Module& module, Message message, const DebugName& named, const Operands&... more) {
  return compose(module, message, module.string(named.name), Operand::integer(named.type),
                 module.string(named.file), Operand::integer(named.line), more...);
}

}  // namespace

DebugType DebugType::from(Arguments& arguments) {
  DebugType type{arguments.integer(),
                 static_cast<DebugKind>(arguments.word(debugKindSpellings, "kind of debugging type")),
                 std::string(arguments.text()), arguments.integer(), arguments.integer()};
  if (type.kind == DebugKind::Array) type.length = arguments.integer();
  while (type.kind == DebugKind::Function && arguments.hasMore())
    type.parameters.push_back(arguments.integer());
  while (type.kind == DebugKind::Enum && arguments.hasMore())
    type.enumerators.push_back({std::string(arguments.text()), arguments.integer()});
  while ((type.kind == DebugKind::Struct || type.kind == DebugKind::Union) && arguments.hasMore()) {
    type.members.push_back(
        {std::string(arguments.text()), arguments.integer(), arguments.integer(), arguments.count()});
  }
  return type;
}

Line write(Module& module, const DebugType& type) {
  std::vector<Operand> operands{numberOperand(DebugType::number),
                                Operand::integer(type.id),
                                module.string(debugKindSpellings[static_cast<std::size_t>(type.kind)]),
                                module.string(type.name),
                                Operand::integer(type.size),
                                Operand::integer(type.base)};
  if (type.kind == DebugKind::Array) operands.push_back(Operand::integer(type.length));
  for (const DebugTypeId parameter : type.parameters) operands.push_back(Operand::integer(parameter));
  for (const DebugType::Member& member : type.members) {
    operands.insert(operands.end(), {module.string(member.name), Operand::integer(member.type),
                                     Operand::integer(member.bitOffset), Operand::integer(member.bitWidth)});
  }
  for (const DebugType::Enumerator& constant : type.enumerators)
    operands.insert(operands.end(), {module.string(constant.name), Operand::integer(constant.value)});
  return module.pseudo(Opcode::Mes, operands);
}

DebugProcedure DebugProcedure::from(Arguments& arguments) { return {readDebugName(arguments)}; }

Line write(Module& module, const DebugProcedure& procedure) {
  return writeDebugName(module, DebugProcedure::number, procedure);
}

DebugVariable DebugVariable::from(Arguments& arguments) {
  const DebugName named = readDebugName(arguments);
  Arguments ahead = arguments;
  const Operand place =
      ahead.operand().kind == OperandKind::Data ? arguments.operand() : Operand::integer(arguments.integer());
  return {named, place, arguments.hasMore()};
}

Line write(Module& module, const DebugVariable& variable) {
  return variable.isIndirect
             ? writeDebugName(module, DebugVariable::number, variable, variable.place, Operand::integer(1))
             : writeDebugName(module, DebugVariable::number, variable, variable.place);
}

Line write(Module& module, const DebugScope& scope) {
  return compose(module, DebugScope::number, Operand::integer(scope.opens ? 1 : 0));
}

}  // namespace cem::em::mes
