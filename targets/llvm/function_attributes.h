#pragma once

#include "em/messages/property.h"
#include "targets/llvm/ir.h"
#include "targets/llvm/settings.h"

namespace cem::native {

/// Gives a function that the module defines the attributes that the command line asks for.
void applySettings(llvm::Function& function, const Settings& settings);

/// Gives a function the attribute for a property of `mes 107`, if there is one.
void applyProperty(llvm::Function& function, em::PropertyKind property);

}  // namespace cem::native
