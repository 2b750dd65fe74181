#pragma once

#include <span>
#include <string>
#include <vector>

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
  /// All calls through a prototype of just so many scalars have one signature.
  struct Remembered {
    const Type* prototype = nullptr;
    std::string text;
  };
  static constexpr std::size_t rememberedCount = 251;

  std::string_view spellCall(const CallExpr& call, const Machine& machine);

  em::SignatureWriter writer_;
  std::vector<Remembered> remembered_;  ///< By the prototype's address. A newcomer takes the place.
};

}  // namespace cem::lower
