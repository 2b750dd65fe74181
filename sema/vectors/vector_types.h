#pragma once

// GNU C's vectors. A vector is a struct that holds one array of lanes, and that the program cannot take
// apart by name. So it is laid out, initialised, copied and passed by the code that does so for any struct,
// and only its operators are new. Type::isVector() tells it from other structs.

#include "sema/check/declarations/attribute_use.h"

namespace cem {

/// The count is a power of two.
const Type* vectorOf(Sema& sema, const Type* lane, std::uint64_t count);

void readVectorSize(const AttributeUse& use);

/// The type as `mode` and `vector_size` change it.
const Type* withTypeAttributes(Sema& sema, const Type* type, const AttributeSet& attributes);

}  // namespace cem
