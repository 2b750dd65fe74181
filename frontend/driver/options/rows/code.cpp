// The options that shape the EM, or the native code that is made of it.

#include <array>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

void chooseOptimisation(PendingOptions& options, OptionValue word) {
  static constexpr auto levels =
      std::to_array<Choice<unsigned>>({{"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}, {"s", 1}, {"z", 1}});
  options.optimisation = word.empty() ? 1 : choose("-O", word, levels);
  options.optimiseSize = word == "s" || word == "z";
}

void chooseBackEnd(PendingOptions& options, OptionValue word) {
  using enum NativeBackEnd;
  static constexpr auto backEnds =
      std::to_array<Choice<NativeBackEnd>>({{"auto", Automatic}, {"direct", Direct}, {"llvm", Llvm}});
  options.backEnd = choose("--backend=", word, backEnds);
}

}  // namespace

OptionGroup codeOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"-O", Optional, "LEVEL", "0 (default), 1, 2, 3 or s; alone, 1", chooseOptimisation, Own},
    {"--verify", Flag, "", "verify the EM before writing it", setField<&Options::verify>, Own},
    {"-n", Flag, "", "write no register messages", setField<&Options::registerMessages, false>, Own},
    {"-p", Flag, "", "track the source line with 'fil' and 'lin'", setField<&Options::lineInstructions>, Own},
    {"-g", Flag, "", "add information for debuggers", setField<&Options::debugInformation>, Own},
    {"-g0", Flag, "", "", setField<&Options::debugInformation, false>, Own},
    {"-g3", Flag, "", "", setField<&Options::debugInformation>, Own},
    {"-fPIC", Flag, "", "make position-independent native code", setField<&Options::positionIndependent>, Own},
    {"-fpic", Flag, "", "", setField<&Options::positionIndependent>, Own},
    {"--backend=", Joined, "NAME", "what makes native objects: direct, llvm or auto (default)", chooseBackEnd},
    {"-v", Flag, "", "say which back end makes each object, and why", setField<&Options::explainsBackEnd>, Own},
  });
  // clang-format on
  return {"Code", rows};
}

}  // namespace cem
