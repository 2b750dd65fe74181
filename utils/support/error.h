#pragma once

#include <stdexcept>

namespace cem {

/// A failure with no place in a source file, such as a bad option. The driver prints `cem: error: <what>`.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Ends work on an input after its errors have been reported.
class Abandoned : public std::exception {};

}  // namespace cem
