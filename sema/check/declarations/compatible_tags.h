#pragma once

#include "sema/sema.h"

namespace cem {

/// Whether the tag was declared where an earlier one of its name already had a definition.
inline bool isRedefinition(const Tag& tag) {
  return tag.shadowed != nullptr && tag.shadowed->scopeDepth == tag.scopeDepth;
}

/// Notes a tag's attributes, and in C23 finds the earlier definition that it repeats. A redefinition must.
void finishTag(Sema& sema, Tag& tag, FlagSet attributes);

}  // namespace cem
