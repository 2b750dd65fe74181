#pragma once

#include "sema/check/declarations/attribute_table.h"

namespace cem {

/// The row of an attribute that means something of its own on a native target with this processor, or null.
const AttributeRow* findProcessorAttribute(const Processor& processor, std::string_view name);

}  // namespace cem
