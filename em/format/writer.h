#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "em/format/write_buffer.h"
#include "em/module.h"

namespace cem::em {

enum class Format : std::uint8_t { Text, Compact };

/// Writes one module, whose lines may come in several parts.
class Writer {
 public:
  using Sink = std::function<void(std::string_view)>;

  Writer(Format format, Sink sink);

  /// Adds the module's present lines. The sink gets them in large pieces.
  void write(const Module& module);
  /// Gives the sink what is still held. Call it after the last `write`.
  void finish();

 private:
  Format format_;
  Sink sink_;
  WriteBuffer buffer_;
};

/// A whole module at once.
std::string toBytes(const Module& module, Format format);

/// One line as the text form has it, without its indentation and line end.
std::string describe(const Module& module, const Line& line);

}  // namespace cem::em
