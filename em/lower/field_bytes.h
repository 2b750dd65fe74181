#pragma once

// A bit-field that is not read through one integer is taken byte by byte. Outside a word unit, fields fill a
// byte from its least significant bit, or on a big-endian machine from its most significant.

#include <algorithm>
#include <vector>

#include "sema/model/data_model.h"
#include "sema/types/type.h"

namespace cem::lower {

struct FieldByte {
  unsigned offset;  ///< From the member's.
  int position;     ///< Of the byte's lowest bit in the field's value. Negative if the field starts above it.
  unsigned mask;    ///< The field's bits in the byte.
};

inline bool isTakenByBytes(const Member& field, const DataModel& model) {
  return field.unitSize == 0 || (!field.isInWordUnit && model.byteOrder() != ByteOrder::Little);
}

inline std::vector<FieldByte> bytesOfField(const Member& field, const DataModel& model) {
  const int start = field.bitShift;
  const int end = start + field.bitWidth;
  std::vector<FieldByte> bytes;
  for (int bit = start / 8 * 8; bit < end; bit += 8) {
    const int before = std::max(start - bit, 0);
    const int after = std::max(bit + 8 - end, 0);
    const unsigned ones = 0xffU >> (before + after);
    bytes.push_back({static_cast<unsigned>(bit / 8), model.isBigEndian ? end - bit - 8 : bit - start,
                     ones << (model.isBigEndian ? after : before)});
  }
  return bytes;
}

}  // namespace cem::lower
