#pragma once

// The two forms of a line, for the Writer.

#include "em/module.h"
#include "em/write_buffer.h"

namespace cem::em {

void encodeCompact(const Module& module, WriteBuffer& buffer);
void encodeText(const Module& module, WriteBuffer& buffer);
/// Without indentation and line end.
void encodeTextLine(const Module& module, const Line& line, WriteBuffer& buffer);

}  // namespace cem::em
