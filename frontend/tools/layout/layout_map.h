#pragma once

#include <string>

#include "frontend/tools/compare/compare_table.h"
#include "frontend/tools/layout/layout_records.h"

namespace cem {

/// Draws a record's bytes, eight to a row and a column to a bit. Fields that overlap get lines of their own.
std::string drawByteMap(const RecordShape& record, const Palette& palette);

/// The letter that stands for each field in the map: a blank, but for a bit-field.
std::string fieldLetters(const RecordShape& record);

}  // namespace cem
