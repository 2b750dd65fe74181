#pragma once

#include "sema/check/declarations/attribute_use.h"
#include "utils/support/treatment.h"

namespace cem {

struct AttributeRow {
  [[nodiscard]] Treatment treatmentOn(const Machine& machine) const {
    if (!machine.processor.abi.starts_with(abi)) return Treatment::Refused;
    return needsNativeTarget && !machine.isNative() ? Treatment::Refused : treatment;
  }

  std::string_view name;
  Treatment treatment;
  void (*read)(const AttributeUse&) = nullptr;  ///< Of one that is honoured.
  bool needsNativeTarget = false;
  std::string_view abi{};  ///< The start of the name of the only ABI that has it.
};

std::span<const AttributeRow> attributeRows();
/// Null if there is no such attribute.
const AttributeRow* findAttribute(std::string_view name);

// The readers that lie beside their subjects.

void readCopy(const AttributeUse& use);
void readVisibility(const AttributeUse& use);
void readNoSanitize(const AttributeUse& use);
void readNonNull(const AttributeUse& use);
void readReturnsNonNull(const AttributeUse& use);
/// Two lists of `no_sanitize` as one.
std::string_view joinedRules(Sema& sema, std::string_view first, std::string_view second);

}  // namespace cem
