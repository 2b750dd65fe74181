#pragma once

#include "sema/sema.h"

namespace cem {

const Type* resolveEnumeration(Sema& sema, const syntax::EnumType& enumeration);

}  // namespace cem
