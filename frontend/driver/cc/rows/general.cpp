// What cem-cc reads, and where it stops.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "frontend/driver/cc/rows/rows.h"
#include "utils/support/error.h"

namespace cem {
namespace {

template <CcStage Stage>
void stopAt(CcReading& reading, OptionValue /*word*/) {
  reading.stage = std::min(reading.stage, Stage);
}

void chooseCcLanguage(CcReading& reading, OptionValue value) {
  using enum CcItem::Kind;
  const std::string name(value);
  if (name == "none") {
    reading.language.reset();
  } else if (name == "c" || name == "c-header" || name == "cpp-output") {
    reading.language = {name == "cpp-output" ? Preprocessed : Source, {}};
  } else if (name == "assembler" || name == "assembler-with-cpp") {
    reading.language = {name == "assembler" ? Assembly : AssemblyWithMacros, {}};
  } else if (name == "em" || name == "scexp" || name == "sclp") {
    reading.language = {Source, {"", languageOfPath(name == "em" ? ".e" : "." + name)}};
  } else {
    throw Error(fmt::format("the language '{}' is not supported", name));
  }
}

}  // namespace

CcGroup ccGeneralOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-c", Flag, "", "stop at an object", stopAt<CcStage::Assemble>},
    {"-S", Flag, "", "stop at assembly", stopAt<CcStage::Compile>},
    {"-E", Flag, "", "only preprocess", stopAt<CcStage::Preprocess>},
    {"-fsyntax-only", Flag, "", "check the input and write nothing", stopAt<CcStage::Check>},
    {"-x", Either, "LANGUAGE", "c, cpp-output, assembler[-with-cpp], em, scexp or sclp", chooseCcLanguage},
    {"@", Joined, "FILE", "read more arguments from FILE", nullptr},
    {"-save-temps -save-temps=cwd -save-temps=obj", Flag, "", "also write each source's .i and .s",
     setField<&CcOptions::keepsTemporaries>},
    {"-pipe", Flag, "", "", ignoreOption},
  });
  // clang-format on
  return {"Input and output", rows};
}

}  // namespace cem
