#pragma once

#include "sema/check/declarations/attribute_use.h"
#include "utils/support/treatment.h"

namespace cem {

struct AttributeRow {
  [[nodiscard]] Treatment treatmentOn(const Machine& machine) const {
    return needsNativeTarget && !machine.isNative() ? Treatment::Refused : treatment;
  }

  std::string_view name;
  Treatment treatment;
  void (*read)(const AttributeUse&) = nullptr;  ///< Of one that is honoured.
  bool needsNativeTarget = false;
};

std::span<const AttributeRow> attributeRows();
/// Null if there is no such attribute.
const AttributeRow* findAttribute(std::string_view name);

// The readers that lie beside their subjects.

void readVisibility(const AttributeUse& use);

}  // namespace cem
