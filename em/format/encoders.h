#pragma once

// The two forms of a line, for the Writer.

#include "em/format/write_buffer.h"
#include "em/module.h"

namespace cem::em {

/// `lines` are some of the module's.
void encodeCompact(const Module& module, std::span<const Line> lines, WriteBuffer& buffer);
void encodeText(const Module& module, std::span<const Line> lines, WriteBuffer& buffer);

inline void encodeCompact(const Module& module, WriteBuffer& buffer) {
  encodeCompact(module, module.lines, buffer);
}
inline void encodeText(const Module& module, WriteBuffer& buffer) {
  encodeText(module, module.lines, buffer);
}

/// Without indentation and line end.
void encodeTextLine(const Module& module, const Line& line, WriteBuffer& buffer);

}  // namespace cem::em
