// The type rules of expressions.

#include "frontend/sclp/checker.h"

namespace cem::sclp {

Type Checker::check(Expression& expression) {
  Type& type = expression.type;
  switch (expression.kind) {
    case Expression::Kind::Constant: return type = typeOfConstant(*expression.token, greatestInt);
    case Expression::Kind::Variable: return type = typeOfVariable(*expression.token);
    case Expression::Kind::Element: return type = typeOfElement(expression);
    case Expression::Kind::Call: return type = typeOfCall(expression);
    case Expression::Kind::Unary: return type = typeOfUnary(expression);
    case Expression::Kind::Binary: return type = typeOfBinary(expression);
    case Expression::Kind::Conditional: return type = typeOfConditional(expression);
  }
  return type;
}

void Checker::checkCondition(Expression& condition) {
  const Type type = check(condition);
  if (type.isUnknown() || type.is(Scalar::Bool)) return;
  reject(condition.range, "a condition must be a bool, not {}{}", type.name(),
         type.is(Scalar::Int) ? ": integers are not boolean values; compare, as in 'x != 0'" : "");
}

// ---- Operands ----

Type Checker::typeOfConstant(const Token& constant, std::uint64_t greatest) {
  if (constant.kind == TokenKind::StringConstant) return {Scalar::String};
  if (constant.kind == TokenKind::FloatConstant) return {Scalar::Float};
  if (valueOf(constant) > greatest)
    reject(constant.location, "this constant is too large: an int has 4 bytes");
  return {Scalar::Int};
}

/// Null if the name is not declared, which is reported once in each function.
const Declaration* Checker::lookUp(const Token& name) {
  if (const auto local = locals_.find(name.text); local != locals_.end()) return local->second;
  if (const auto global = globals_.find(name.text); global != globals_.end()) return global->second;
  locals_[name.text] = nullptr;
  if (const auto later = everyGlobal_.find(name.text); later != everyGlobal_.end()) {
    reject(name.location, "'{}' is used before it is declared: a {} must precede every use", name.text,
           later->second->isFunction ? "prototype or the definition" : "declaration");
    noteEarlier(*later->second);
  } else if (name.text == "true" || name.text == "false") {
    reject(name.location, "there is no constant '{}': a bool is computed by a comparison, such as '3 {} 5'",
           name.text, name.text == "true" ? '<' : '>');
  } else {
    reject(name.location, "'{}' is not declared: a declaration must precede every use", name.text);
  }
  return nullptr;
}

Type Checker::typeOfVariable(const Token& name) {
  const Declaration* declaration = lookUp(name);
  if (declaration == nullptr) return {};
  if (declaration->isFunction)
    return reject(name.location, "'{}' is a function: function names cannot be used as variables", name.text);
  return declaration->type.scalar == Scalar::Void ? Type() : declaration->type;
}

Type Checker::typeOfElement(const Expression& element) {
  const std::string_view name = element.token->text;
  const Type array = typeOfVariable(*element.token);
  for (Expression* index : element.operands) {
    const Type type = check(*index);
    if (!type.isUnknown() && !type.is(Scalar::Int))
      reject(index->range, "an index must be an int, not {}", type.name());
  }
  if (array.isUnknown()) return {};
  if (!array.isArray())
    return reject(element.range, "'{}' is {}: only an array can be indexed", name, array.name());
  if (element.operands.size() != array.lengths.size()) {
    return reject(element.range,
                  "'{}' is {}: an element needs one index for each dimension, which is {}, not {}", name,
                  array.name(), array.lengths.size(), element.operands.size());
  }
  return {array.scalar, array.stars};
}

Type Checker::typeOfCall(const Expression& call) {
  const std::string_view name = call.token->text;
  const Declaration* callee = lookUp(*call.token);
  for (Expression* argument : call.operands) check(*argument);
  if (callee == nullptr) return {};
  if (!callee->isFunction)
    return reject(call.range, "'{}' is a variable: only a function can be called", name);
  if (everyGlobal_.at(name)->body == nullptr) {
    reject(call.range, "'{}' is called but never defined: the whole program must be in this one file", name);
    noteEarlier(*callee);
  }
  const std::size_t count = callee->parameters.size();
  if (call.operands.size() != count) {
    reject(call.range, "'{}' takes {} argument{}, but this call has {}", name, count, count == 1 ? "" : "s",
           call.operands.size());
    noteEarlier(*callee);
    return {};
  }
  for (std::size_t index = 0; index < count; ++index) {
    const Expression& argument = *call.operands[index];
    const Declaration& parameter = callee->parameters[index];
    if (argument.type.isUnknown() || argument.type.matches(parameter.type)) continue;
    reject(argument.range, "cannot pass {} for {}: an argument must have the same type as its parameter",
           argument.type.name(), parameter.type.name());
    noteEarlier(parameter);
  }
  return callee->type;
}

// ---- Operators ----

Type Checker::typeOfUnary(const Expression& unary) {
  Expression& inner = *unary.operands.front();
  const TokenKind operation = unary.token->kind;
  if (operation == TokenKind::Minus && inner.kind == Expression::Kind::Constant) {
    inner.type = typeOfConstant(*inner.token, greatestInt + 1);
  } else {
    check(inner);
  }
  const Type operand = inner.type;
  const Site site(unary.token->location, inner.range);
  if (operand.isUnknown()) return {};
  switch (operation) {
    case TokenKind::Minus:
      if (operand.isNumber()) return operand;
      return reject(site, "cannot apply '-' to {}: arithmetic operators take only int or float operands",
                    operand.name());
    case TokenKind::Not:
      if (operand.is(Scalar::Bool)) return operand;
      return reject(site, "cannot apply '!' to {}: boolean operators take only bool operands",
                    operand.name());
    case TokenKind::Star:
      if (operand.isPointer()) return {operand.scalar, operand.stars - 1};
      return reject(site, "cannot apply '*' to {}: only a pointer can be followed", operand.name());
    default: return typeOfAddress(unary, operand);
  }
}

Type Checker::typeOfAddress(const Expression& unary, Type operand) {
  if (!unary.operands.front()->isPlace())
    return reject(unary.range, "cannot apply '&' here: only a variable or an array element has an address");
  if (!operand.isScalar())
    return reject(unary.range, "cannot apply '&' to {}: pointers can point only to scalars", operand.name());
  return {operand.scalar, 1};
}

Type Checker::typeOfBinary(const Expression& binary) {
  const Type left = check(*binary.operands[0]);
  const Type right = check(*binary.operands[1]);
  if (left.isUnknown() || right.isUnknown()) return {};
  const TokenKind operation = binary.token->kind;
  std::string_view rule;
  if (!isArithmetic(operation) && !isComparison(operation)) {
    if (!left.is(Scalar::Bool) || !right.is(Scalar::Bool)) rule = "boolean operators take only bool operands";
  } else if (!left.isNumber() || !right.isNumber()) {
    rule = isComparison(operation) ? "relational operators take only int or float operands"
                                   : "arithmetic operators take only int or float operands";
  } else if (!left.matches(right)) {
    rule = "operand types cannot be mixed; both must be int, or both float";
  }
  if (rule.empty()) return isArithmetic(operation) ? left : Type{Scalar::Bool};
  return reject({binary.token->location, binary.operands[0]->range, binary.operands[1]->range},
                "cannot apply '{}' to {} and {}: {}", binary.token->text, left.name(), right.name(), rule);
}

Type Checker::typeOfConditional(const Expression& conditional) {
  checkCondition(*conditional.operands[0]);
  const Type whenTrue = check(*conditional.operands[1]);
  const Type whenFalse = check(*conditional.operands[2]);
  if (whenTrue.isUnknown() || whenFalse.isUnknown()) return {};
  if (whenTrue.isScalar() && whenTrue.matches(whenFalse)) return whenTrue;
  return reject({conditional.token->location, conditional.operands[1]->range, conditional.operands[2]->range},
                "cannot choose between {} and {}: {}", whenTrue.name(), whenFalse.name(),
                whenTrue.matches(whenFalse)
                    ? "the result of '?:' is an int, a float, a bool or a string"
                    : "operand types cannot be mixed; both arms must have the same type");
}

}  // namespace cem::sclp
