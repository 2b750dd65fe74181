#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "targets/interpreter/check/rules.h"
#include "targets/interpreter/translator/routine.h"
#include "targets/interpreter/translator/trap.h"

namespace cem::interpreter {

/// A trap, and what to tell the user if it ends the program. The machine throws one to abandon an
/// instruction.
struct Fault {
  /// Another place that the report shows.
  struct Note {
    Site site;
    std::string text;
  };

  /// With EM's own words for the trap.
  static Fault of(Trap trap);
  /// With the rule's message, and the particulars in their place.
  static Fault of(CheckRule rule, std::string_view detail);
  /// The same, and final.
  static Fault fatal(CheckRule rule, std::string_view detail);

  Trap trap = Trap::IllegalInstruction;
  std::string message;
  bool isFinal = false;             ///< The program cannot catch or ignore it.
  std::optional<CheckRule> rule{};  ///< The report names it, if it is on.
  std::vector<Note> notes{};
};

/// The fault of an operation that has stopped for its arithmetic.
Fault arithmeticFault(const Core& core, const Site& site, bool isFromC);
/// The fault of `value`, which lies outside the bounds that `rck` or an array's descriptor gives.
Fault boundsFault(Trap trap, std::int64_t value, std::int64_t lowest, std::int64_t highest, bool isFromC);

/// `file:line`, or nothing if the site is not known.
std::string describeSite(const Site& site);

}  // namespace cem::interpreter
