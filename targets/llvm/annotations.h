#pragma once

// What the `mes` lines of a procedure say about its frame.

#include <cstdint>
#include <optional>
#include <span>

#include <vector>

#include "em/messages/mes.h"
#include "em/messages/signature.h"
#include "em/procedure.h"

namespace cem::native {

namespace mes = em::mes;
using em::Leaf;
using em::Signature;
using em::ValueKind;
using em::ValueType;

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

/// The index of the first line after `index` that is no message, or the size of the code.
std::size_t nextStatement(std::span<const em::Line> code, std::size_t index);

std::vector<Slot> slotsOf(const em::Module& module, const em::Procedure& procedure);

}  // namespace cem::native
