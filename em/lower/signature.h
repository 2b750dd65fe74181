#pragma once

#include <span>
#include <string>

#include "sema/tree/tree.h"

namespace cem::lower {

/// Spells the signatures of docs/em-messages.md. A result is valid until the next one is asked for.
class Signatures {
 public:
  std::string_view ofDefinition(const Function& function);
  std::string_view ofCall(const CallExpr& call);
  std::string_view of(const Type* result, std::span<const Type* const> parameters);

 private:
  void start(const Type* result);
  void addItem(const Type* type);
  std::string_view end();

  void addType(const Type* type);
  void addScalars(const Type* type, std::uint64_t offset);
  void addNumber(std::uint64_t number);

  std::string text_;
};

}  // namespace cem::lower
