#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cem {

/// Finds the source file of the C library that defines a name, so that only what a program uses is compiled.
/// The sources are gnu17, and need no option beyond the model and its standard headers.
class LibraryIndex {
 public:
  /// Reads `libc/index` under `shareFolder`, which is `share/cem`. Throws Error if it cannot.
  explicit LibraryIndex(std::string_view shareFolder);

  /// The path of the file that defines the external C name, if the library has one.
  [[nodiscard]] std::optional<std::string> sourceDefining(std::string_view name) const;

 private:
  std::string folder_;
  std::string lines_;  ///< "\nNAME FILE" for each name, then a newline.
};

}  // namespace cem
