#pragma once

// Every attribute that cem gives an LLVM function or call is set here or in abi/. Each is either a request
// for some kind of code, or a promise, which the source must have made.

#include "em/messages/property.h"
#include "targets/llvm/ir.h"
#include "targets/llvm/settings.h"

namespace cem::native {

using Properties = std::map<em::PropertyKind, em::mes::Property>;

/// Gives a function that the module defines the attributes that the settings ask for, where its own
/// properties do not overrule them.
void applySettings(llvm::Function& function, const Settings& settings, const Properties& properties = {});

/// Gives a function the attribute for a property of `mes 107`, if there is one.
void applyProperty(llvm::Function& function, em::PropertyKind property);

/// Gives a call the promises that depend on how its values travel. The callee's declaration cannot have them,
/// since it may have been made for an address, before any signature was known.
void applyProperties(llvm::CallBase& call, const Properties& properties);

}  // namespace cem::native
