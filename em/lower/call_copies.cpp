#include "em/lower/call_copies.h"

#include "sema/constants/object_sizes.h"

namespace cem::lower {
namespace {

bool isArgumentPack(const Expr& argument) {
  const Symbol* function = argument.is(ExprKind::Call) ? argument.as<CallExpr>().function() : nullptr;
  return function != nullptr && function->text() == "__cem_va_arg_pack";
}

}  // namespace

const Expr* CallCopies::replace(const CallExpr& call, const Function& caller) {
  const Symbol* function = call.function();
  if (function != nullptr && function->text().starts_with(em::intrinsicPrefix))
    return answer(function->text(), call, caller);

  std::vector<Expr*> arguments(call.arguments.begin(), call.arguments.end());
  const auto own = copies_.find(caller.symbol);
  const bool forwards = own != copies_.end() && arguments.size() > call.functionType()->parameters.size() &&
                        isArgumentPack(*arguments.back());
  if (forwards) {
    arguments.pop_back();
    for (const Parameter& parameter : caller.parameters.subspan(own->second.namedCount))
      arguments.push_back(sema_.build.read(parameter.symbol));
  }
  Symbol* copy = function != nullptr ? copyFor(*function, arguments) : nullptr;
  if (copy == nullptr && !forwards) return nullptr;
  Expr* callee = copy != nullptr ? sema_.build.decay(sema_.build.variable(copy)) : call.callee;
  Expr* changed = sema_.build.call(callee, sema_.scratch.copy(std::span(arguments)));
  changed->location = call.location;
  return changed;
}

const Expr* CallCopies::answer(std::string_view question, const CallExpr& call, const Function& caller) {
  const auto own = copies_.find(caller.symbol);
  const bool isCopy = own != copies_.end();
  if (question == "__cem_va_arg_pack_len" && isCopy)
    return sema_.build.integer(caller.parameters.size() - own->second.namedCount, call.type);
  if (question.starts_with("__cem_va_arg_pack")) {
    sema_.diagnostics.fatal(call.location,
                            "'__builtin_va_arg_pack' can only end the variable arguments of a call, in a "
                            "function that is inlined");
  }
  if (question != "__cem_object_size" || !isCopy || call.arguments.size() < 2) return nullptr;
  const Expr* pointer = call.arguments[0];
  while (pointer->is(ExprKind::Convert)) pointer = pointer->operand();
  if (!pointer->is(ExprKind::Load) || !pointer->operand()->is(ExprKind::Variable)) return nullptr;
  for (std::size_t index = 0; index < own->second.namedCount; ++index) {
    const Sizes& sizes = own->second.sizes[index];
    const auto size = call.arguments[1]->isZero() ? sizes.whole : sizes.member;
    if (size && caller.parameters[index].symbol == pointer->operand()->symbol())
      return sema_.build.integer(*size, call.type);
  }
  return nullptr;
}

Symbol* CallCopies::copyFor(const Symbol& function, std::span<Expr* const> arguments) {
  if (!function.flags.has(Flag::InspectsArguments) || function.body == nullptr ||
      copies_.contains(&function) || arguments.size() < function.body->parameters.size())
    return nullptr;
  const Function& original = *function.body;
  Copy facts{original.parameters.size(), {}};
  bool isNeeded = original.type->isVariadic;
  std::vector<Parameter> parameters(original.parameters.begin(), original.parameters.end());
  std::vector<const Type*> types;
  for (const Expr* argument : arguments) {
    types.push_back(argument->type);
    if (types.size() > facts.namedCount) {
      parameters.push_back({sema_.permanent.make<Symbol>(Symbol{.isParameter = true, .type = argument->type}),
                            argument->type});
    } else {
      facts.sizes.push_back({bytesAfter(*argument, Extent::Whole), bytesAfter(*argument, Extent::Member)});
      isNeeded = isNeeded || facts.sizes.back().member;
    }
  }
  if (!isNeeded) return nullptr;

  auto* symbol = sema_.permanent.make<Symbol>(
      Symbol{.kind = SymbolKind::Function,
             .linkage = Linkage::Internal,
             .isDefined = true,
             .flags = function.flags,
             .location = function.location,
             .name = sema_.identifiers.intern(fmt::format("__inline_{}_{}", function.text(), copies_.size())),
             .type = sema_.types.prototype(original.type->base, types)});
  auto* body = sema_.permanent.make<Function>(original);
  body->symbol = symbol;
  body->type = symbol->type;
  body->parameters = sema_.permanent.copy(std::span(parameters));
  symbol->body = body;
  copies_.emplace(symbol, std::move(facts));
  return symbol;
}

}  // namespace cem::lower
