// Warnings, and the look of messages. Each compilation hands these words to its own Diagnostics.

#include <array>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

constexpr auto addDiagnosticOption = appendValue<&Options::diagnosticOptions, PendingOptions>;

}  // namespace

OptionGroup messageOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"-w", Flag, "", "give no warnings", addDiagnosticOption},
    {"-Wall", Flag, "", "also warn of likely mistakes", addDiagnosticOption},
    {"-Wextra", Flag, "", "and of more, which are not always mistakes", addDiagnosticOption},
    {"-W", Whole, "[no-]NAME", "turn a warning on or off, as in -Wportability", addDiagnosticOption, Own},
    {"-Werror", Whole, "[=NAME]", "make all warnings errors, or one", addDiagnosticOption, Own},
    {"-pedantic", Flag, "", "warn of what the chosen standard lacks",
     [](PendingOptions& options, OptionValue) { addDiagnosticOption(options, "-Wpedantic"); }},
    {"-pedantic-errors", Flag, "", "refuse each breach of that standard",
     [](PendingOptions& options, OptionValue) { addDiagnosticOption(options, "-pedantic-errors"); }},
    {"-ferror-limit=", Whole, "N", "stop after N errors; 0 means never", addDiagnosticOption},
    {"-fmax-errors=", Whole, "", "", addDiagnosticOption},
    {"-fdiagnostics-color", Whole, "[=WHEN]", "always, never or auto", addDiagnosticOption},
    {"-fdiagnostics-format=", Whole, "FORMAT", "text, json or sarif", addDiagnosticOption},
    {"-fdiagnostics-parseable-fixits", Flag, "", "print each mend in a form for editors", addDiagnosticOption},
    {"-fcolor-diagnostics", Flag, "", "", addDiagnosticOption},
    {"-fno-color-diagnostics", Flag, "", "", addDiagnosticOption},
  });
  // clang-format on
  return {"Messages", rows};
}

}  // namespace cem
