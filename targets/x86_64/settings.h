#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "utils/support/prefix_map.h"

namespace cem::x86_64 {

/// What a command line says of the object, beyond the requests in the module.
struct Settings {
  bool isForLibrary = false;  ///< Otherwise it suits any executable, movable or not.
  bool describesSource = false;
  bool separatesFunctions = false;
  bool separatesData = false;
  std::string defaultVisibility = "default";
  PrefixMap debugFileNames{};
};

/// The module holds something that this back end leaves to another. The text names it, as in "a tail call".
class Declined : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn, gnu::cold, gnu::noinline]] inline void decline(std::string_view what) {
  throw Declined(std::string(what));
}

}  // namespace cem::x86_64
