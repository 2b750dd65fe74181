#pragma once

// Global data as bytes.

#include <cstdint>
#include <string>
#include <vector>

#include "em/module.h"
#include "utils/support/byte_order.h"

namespace cem::em {

/// A pointer in global data. Its bytes are left zero.
struct DataReference {
  std::uint64_t offset = 0;
  Operand target;  ///< Of kind Data, Procedure or Label.
};

/// What lies between one data label and the next.
struct DataBlock {
  SymbolId symbol = noSymbol;     ///< None for a `hol` block, or for data before the first label.
  SymbolId procedure = noSymbol;  ///< The one that it stands in, whose instruction labels it can hold.
  bool isReadOnly = false;
  std::uint64_t size = 0;  ///< Whole words.
  std::string bytes;       ///< The first of them. The rest are zeros.
  std::vector<DataReference> references;
  ByteOrder byteOrder = ByteOrder::Little;  ///< Of its numbers, and of its pointers once they are known.
};

/// The data of a well-formed module, in order. Floats of 4 and 8 bytes are IEEE 754's, and those of 16 the
/// x87's. Throws Error for a float of another size.
std::vector<DataBlock> dataBlocksOf(const Module& module);
/// The same in another byte order than little-endian.
std::vector<DataBlock> reorderedDataBlocksOf(const Module& module, ByteOrder order);

/// Stores the low `size` bytes of `value`, which is zero-extended, with the least significant first.
void storeLittleEndian(char* place, std::uint64_t value, std::size_t size);

}  // namespace cem::em
