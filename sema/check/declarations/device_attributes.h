#pragma once

#include "sema/check/declarations/attribute_table.h"

namespace cem {

/// The row of an attribute that means something of its own on a model with these devices, or null.
const AttributeRow* findDeviceAttribute(const Devices& devices, std::string_view name);

}  // namespace cem
