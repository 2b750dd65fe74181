#pragma once

// Reads what the `mes` lines of docs/em-messages.md say about a procedure.

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "em/messages/messages.h"
#include "em/procedure.h"
#include "targets/llvm/signature.h"

namespace cem::native {

/// The arguments of a `mes` line that follow its number. One that is missing or of the wrong kind throws
/// Error.
class Annotation {
 public:
  /// Gives nothing unless the line is that message.
  static std::optional<Annotation> of(const em::Module& module, const em::Line& line, em::Message message);

  [[nodiscard]] std::size_t size() const { return arguments_.size(); }
  [[nodiscard]] const em::Operand& operand(std::size_t index) const;
  [[nodiscard]] std::int64_t integer(std::size_t index) const;
  [[nodiscard]] std::uint64_t alignment(std::size_t index) const;
  [[nodiscard]] std::string_view text(std::size_t index) const;
  [[nodiscard]] em::SymbolId symbol(std::size_t index) const;

 private:
  Annotation(const em::Module& module, em::Message message, std::span<const em::Operand> arguments)
      : module_(&module), message_(message), arguments_(arguments) {}
  void require(bool condition, std::size_t index) const;

  const em::Module* module_;
  em::Message message_;
  std::span<const em::Operand> arguments_;
};

/// A local variable, a temporary or a parameter.
struct Slot {
  [[nodiscard]] bool contains(std::int64_t start, std::uint64_t bytes) const {
    return start >= offset && static_cast<std::uint64_t>(start - offset) + bytes <= size;
  }

  std::int64_t offset = 0;
  std::uint64_t size = 0;
  std::uint64_t alignment = 1;
  std::optional<em::RegisterClass> registerClass{};  ///< Given if its address is never taken.
};

/// The message of that kind among those directly before `code[index]`.
std::optional<Annotation> annotationBefore(const em::Module& module, std::span<const em::Line> code,
                                           std::size_t index, em::Message message);
/// The index of the first line after `index` that is no message, or the size of the code.
std::size_t nextStatement(std::span<const em::Line> code, std::size_t index);

std::optional<Signature> signatureOf(const em::Module& module, const em::Procedure& procedure);
std::optional<Signature> signatureOfCall(const em::Module& module, std::span<const em::Line> code,
                                         std::size_t index);
std::vector<Slot> slotsOf(const em::Module& module, const em::Procedure& procedure);

}  // namespace cem::native
