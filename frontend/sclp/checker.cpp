// The rules on declarations and statements.

#include "frontend/sclp/checker.h"

#include <algorithm>
#include <cstdlib>

namespace cem::sclp {
namespace {

bool haveSameSignature(const Declaration& left, const Declaration& right) {
  return left.type.matches(right.type) &&
         std::equal(
             left.parameters.begin(), left.parameters.end(), right.parameters.begin(), right.parameters.end(),
             [](const Declaration& one, const Declaration& other) { return one.type.matches(other.type); });
}

/// Whether the condition is a true comparison of constants, such as `3 < 5`, which is how sclp says "true".
bool isAlwaysTrue(const Expression& condition) {
  const auto isConstant = [](const Expression* operand) {
    return operand->kind == Expression::Kind::Constant;
  };
  if (!isComparison(condition.token->kind) ||
      !std::all_of(condition.operands.begin(), condition.operands.end(), isConstant))
    return false;
  const double left = std::strtod(std::string(condition.operands[0]->token->text).c_str(), nullptr);
  const double right = std::strtod(std::string(condition.operands[1]->token->text).c_str(), nullptr);
  const std::string_view relation = condition.token->text;
  if (relation == "!=") return left != right;
  return left == right ? relation.ends_with('=') : relation.starts_with(left < right ? '<' : '>');
}

/// Whether control can go on to whatever follows the statement.
bool canFinish(const Statement* statement) {
  const auto& body = statement->body;
  switch (statement->kind) {
    case Statement::Kind::Return: return false;
    case Statement::Kind::Block: return std::all_of(body.begin(), body.end(), canFinish);
    case Statement::Kind::If: return body.size() == 1 || std::any_of(body.begin(), body.end(), canFinish);
    case Statement::Kind::While: return !isAlwaysTrue(*statement->value);
    case Statement::Kind::DoWhile: return !isAlwaysTrue(*statement->value) && canFinish(body.front());
    default: return true;
  }
}

bool isSignedConstant(const Expression& value) {
  const bool isNegation = value.kind == Expression::Kind::Unary && value.token->kind == TokenKind::Minus;
  return isNegation ? isSignedConstant(*value.operands.front()) : value.kind == Expression::Kind::Constant;
}

}  // namespace

// ---- Declarations ----

void Checker::checkProgram(const Program& program, SourceLoc end) {
  for (const Declaration& global : program) {
    const Declaration*& known = everyGlobal_[global.name->text];
    if (known == nullptr || (global.isFunction && known->body == nullptr)) known = &global;
  }
  for (const Declaration& global : program) {
    if (global.isFunction) {
      declareFunction(global);
      checkFunction(global);
    } else {
      declareVariable(global, globals_, false);
    }
  }
  const auto main = everyGlobal_.find("main");
  if (main == everyGlobal_.end() || main->second->body == nullptr) {
    reject(end, "the function 'main' is not defined: every program needs one");
  } else if (!main->second->type.is(Scalar::Void) && !main->second->type.is(Scalar::Int)) {
    reject(main->second->location, "'main' must return void or int, not {}", main->second->type.name());
  }
}

void Checker::declareVariable(const Declaration& variable, Scope& scope, bool isParameter) {
  checkDeclaredType(variable, isParameter);
  if (variable.name == nullptr) return;
  const std::string_view name = variable.name->text;
  const auto global = everyGlobal_.find(name);
  const bool namesFunction = global != everyGlobal_.end() && global->second->isFunction;
  if (namesFunction) {
    reject(variable.location, "'{}' is the name of a function: function names cannot be used as variables",
           name);
    diagnostics_.note(global->second->location, "the function is here");
  }
  const auto [entry, isNew] = scope.emplace(name, &variable);
  if (isNew || namesFunction) return;
  reject(variable.location, "'{}' is already declared: a name can be declared only once in a scope", name);
  noteEarlier(*entry->second);
}

void Checker::checkDeclaredType(const Declaration& declaration, bool isParameter) {
  const Type& type = declaration.type;
  const SourceLoc here = declaration.location;
  const auto lengths = type.lengths.subspan(isParameter && type.isArray() ? 1 : 0);
  if (type.stars > 0 && type.isArray()) {
    reject(here, "an array of pointers is not allowed: arrays can contain only scalars");
  } else if (type.stars > 1 || (type.stars == 1 && type.scalar == Scalar::Void)) {
    reject(here, "the type {} is not allowed: pointers can point only to scalars", type.name());
  } else if (declaration.isFunction && type.isArray()) {
    reject(here, "a function cannot return an array");
  } else if (!declaration.isFunction && type.scalar == Scalar::Void) {
    reject(here, "a variable cannot be void: only a function's result can");
  } else if (std::find(lengths.begin(), lengths.end(), 0) != lengths.end()) {
    reject(here, "this array needs a length: only the first one of a parameter can be left out");
  }
}

void Checker::declareFunction(const Declaration& function) {
  checkDeclaredType(function, false);
  const std::string_view name = function.name->text;
  const Declaration* earlier = std::exchange(globals_[name], &function);
  if (earlier == nullptr || !earlier->isFunction) return;
  if (earlier->body != nullptr) {
    globals_[name] = earlier;
    if (function.body != nullptr) {
      reject(function.location, "'{}' is already defined: a function has only one definition", name);
    } else {
      reject(function.location, "'{}' is already defined: a prototype must precede the definition", name);
    }
    noteEarlier(*earlier);
  } else if (!haveSameSignature(*earlier, function)) {
    reject(function.location, "'{}' does not match its prototype '{}'", signatureOf(function),
           signatureOf(*earlier));
    noteEarlier(*earlier);
  }
}

void Checker::checkFunction(const Declaration& function) {
  function_ = &function;
  hasReturn_ = false;
  locals_ = Scope();
  for (const Declaration& parameter : function.parameters) {
    if (parameter.name == nullptr && function.body != nullptr)
      reject(parameter.location, "this parameter needs a name: only a prototype can leave it out");
    declareVariable(parameter, locals_, true);
  }
  if (function.body == nullptr) return;
  for (const Declaration& local : function.locals) declareVariable(local, locals_, false);
  checkStatement(*function.body);
  if (function.type.is(Scalar::Void) || (hasReturn_ && !canFinish(function.body))) return;
  reject(function.body->range.last, "'{}' {}: a function that is not void must return a value",
         function.name->text, hasReturn_ ? "can reach its end without a 'return'" : "has no 'return'");
}

void Checker::noteEarlier(const Declaration& earlier) {
  diagnostics_.note(earlier.location, "it is declared here");
}

// ---- Statements ----

void Checker::checkStatement(const Statement& statement) {
  switch (statement.kind) {
    case Statement::Kind::Assignment: checkAssignment(statement); break;
    case Statement::Kind::Print: checkPrint(*statement.value); break;
    case Statement::Kind::Read: checkRead(*statement.place); break;
    case Statement::Kind::Return: checkReturn(statement); break;
    case Statement::Kind::Call:
      if (const Type result = check(*statement.value); !result.isUnknown() && !result.is(Scalar::Void)) {
        diagnostics_.warning(Warning::UnusedResult, statement.value->range, "the result of '{}' is ignored",
                             statement.value->token->text);
      }
      break;
    case Statement::Kind::If:
    case Statement::Kind::While:
    case Statement::Kind::DoWhile: checkCondition(*statement.value); break;
    case Statement::Kind::Block: break;
  }
  for (const Statement* inner : statement.body) checkStatement(*inner);
}

void Checker::checkAssignment(const Statement& statement) {
  const Type place = check(*statement.place);
  const Type value = check(*statement.value);
  if (place.isUnknown() || value.isUnknown()) return;
  const Site site(statement.value->range.first, statement.place->range, statement.value->range);
  if (place.isArray()) {
    reject(statement.place->range, "an array cannot be assigned to as a whole: assign to its elements");
  } else if (value.is(Scalar::Void)) {
    reject(site, "'{}' has no result to assign: a void function does not return a value",
           statement.value->token->text);
  } else if (!place.matches(value)) {
    reject(site, "cannot assign {} to {}: a variable can only be assigned values of the same type",
           value.name(), place.name());
  }
}

void Checker::checkPrint(Expression& value) {
  const Type type = check(value);
  if (type.isUnknown()) return;
  if (!type.isNumber() && !type.is(Scalar::String)) {
    reject(value.range, "cannot print a value of type {}: only an int, a float or a string can be printed",
           type.name());
  } else if (!value.isPlace() && !isSignedConstant(value)) {
    diagnostics_.warning(Warning::Sclp, value.range,
                         "printing a computed value is an extension: 'print' takes a variable or a constant");
  } else if (value.isParenthesized) {
    diagnostics_.warning(Warning::Sclp, value.range, "'print' is a statement, and takes no parentheses");
  }
}

void Checker::checkRead(Expression& place) {
  const Type type = check(place);
  if (!type.isUnknown() && !type.isNumber())
    reject(place.range, "cannot read a value of type {}: only an int or a float can be read", type.name());
}

void Checker::checkReturn(const Statement& statement) {
  hasReturn_ = true;
  const std::string_view name = function_->name->text;
  const Type wanted = function_->type;
  const Type given = statement.value == nullptr ? Type() : check(*statement.value);
  if (wanted.is(Scalar::Void)) {
    reject(statement.range.first, "'{}' is void: a void function cannot contain a 'return' statement", name);
  } else if (statement.value == nullptr) {
    reject(statement.range.first, "this 'return' needs a value: '{}' returns {}", name, wanted.name());
  } else if (!given.isUnknown() && !wanted.matches(given)) {
    reject(statement.value->range, "cannot return {} from '{}': the value must have its result type, {}",
           given.name(), name, wanted.name());
  }
}

}  // namespace cem::sclp
