#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "utils/support/warnings.h"

namespace cem {

enum class Severity : std::uint8_t { Ignored, Note, Warning, Error };

/// What becomes of each warning. What is said of a warning by name outranks what is said of all.
class WarningSettings {
 public:
  /// Takes `-w`, `-pedantic`, `-pedantic-errors` or a `-W` option. False if it is none that is known.
  bool applyOption(std::string_view option);
  /// Sets the warning or group that `-Wname` would turn on. False if there is none.
  bool set(std::string_view name, Severity severity);
  void enableByDefault(Warning kind);

  [[nodiscard]] Severity severityOf(Warning kind) const;
  [[nodiscard]] bool wantsExtra() const { return wantsExtra_; }
  /// Under `-pedantic-errors`, each breach of a constraint or of the syntax is an error.
  [[nodiscard]] bool refusesBreaches() const { return refusesBreaches_; }

 private:
  struct Choice {
    std::optional<bool> isEnabled;
    std::optional<bool> isError;
    bool isByOwnName = false;
  };

  [[nodiscard]] bool isOnByGroup(WarningGroup group) const;
  bool choose(std::string_view name, Choice choice);

  std::array<Choice, warningTable.size()> choices_{};
  WarningGroup widestGroup_ = WarningGroup::Default;
  bool silent_ = false;
  bool allAreErrors_ = false;
  bool wantsExtra_ = false;
  bool refusesBreaches_ = false;
};

}  // namespace cem
