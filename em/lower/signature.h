#pragma once

#include <span>
#include <string>

#include "em/messages/signature.h"
#include "sema/tree/tree.h"

namespace cem::lower {

/// Spells the signatures of docs/em-messages.md. A result is valid until the next one is asked for.
class Signatures {
 public:
  std::string_view ofDefinition(const Function& function);
  std::string_view ofCall(const CallExpr& call, const Machine& machine = hostMachine);
  std::string_view of(const Type* result, std::span<const Type* const> parameters);

 private:
  em::SignatureWriter writer_;
};

}  // namespace cem::lower
