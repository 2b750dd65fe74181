#pragma once

#include <unordered_map>

#include "frontend/sclp/tree.h"

namespace cem::sclp {

/// Enforces the rules on names and types, and gives each expression its type. Each message ends with its
/// rule.
class Checker {
 public:
  explicit Checker(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// `end` is where to report what the program as a whole lacks.
  void checkProgram(const Program& program, SourceLoc end);

 private:
  using Scope = std::unordered_map<std::string_view, const Declaration*>;

  // checker.cpp
  void declareVariable(const Declaration& variable, Scope& scope, bool isParameter);
  void checkDeclaredType(const Declaration& declaration, bool isParameter);
  void declareFunction(const Declaration& function);
  void checkFunction(const Declaration& function);
  void checkStatement(const Statement& statement);
  void checkAssignment(const Statement& statement);
  void checkPrint(Expression& value);
  void checkRead(Expression& place);
  void checkReturn(const Statement& statement);
  void noteEarlier(const Declaration& earlier);

  // check_expression.cpp
  Type check(Expression& expression);
  void checkCondition(Expression& condition);
  Type typeOfConstant(const Token& constant, std::uint64_t greatest);
  Type typeOfVariable(const Token& name);
  Type typeOfElement(const Expression& element);
  Type typeOfCall(const Expression& call);
  Type typeOfUnary(const Expression& unary);
  Type typeOfAddress(const Expression& unary, Type operand);
  Type typeOfBinary(const Expression& binary);
  Type typeOfConditional(const Expression& conditional);
  const Declaration* lookUp(const Token& name);

  /// Reports an error, and gives the type that keeps it from causing more.
  template <class... Arguments>
  Type reject(const Site& site, fmt::format_string<const Arguments&...> format,
              const Arguments&... arguments) {
    diagnostics_.error(site, format, arguments...);
    return {};
  }

  Diagnostics& diagnostics_;
  /// Also those that are still to come. A function's entry is its definition, if it has one.
  Scope everyGlobal_;
  Scope globals_;
  Scope locals_;  ///< Null for a name that has been reported as undeclared.
  const Declaration* function_ = nullptr;
  bool hasReturn_ = false;
};

}  // namespace cem::sclp
