// Feeds libFuzzer's inputs to the compiler. The environment variable CEM_FUZZ_OPTIONS holds the command line,
// which names the input's language, so that this one program serves for every parser.
#include <cstdlib>
#include <sstream>

#include "frontend/driver/text_output.h"
#include "frontend/driver/translate.h"
#include "utils/support/stack.h"

namespace cem {
namespace {

Options optionsFromEnvironment() {
  const char* line = std::getenv("CEM_FUZZ_OPTIONS");
  std::istringstream words(line != nullptr ? line : "input.c");
  std::vector<std::string> arguments;
  for (std::string word; words >> word;) arguments.push_back(word);
  return parseOptions(arguments);
}

/// An `#include` must not wander off into the machine's files and devices.
bool namesOtherFolder(std::string_view text) {
  const auto has = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
  return has("\"/") || has("</") || has("../");
}

void compile(const Options& options, const Input& input) {
  const Diagnostics::Printer discard = [](std::string_view) {};
  try {
    if (options.emit == Emit::Em || options.emit == Emit::Compact) {
      em::Writer writer(options.emit == Emit::Em ? em::Format::Text : em::Format::Compact, discard);
      translateTo(writer, options, input, discard);
      writer.finish();
    } else {
      textFor(options, input, discard);
    }
  } catch (const Abandoned&) {
    return;
  } catch (const Error& refusal) {
    // EM that cem made itself must always pass its verifier.
    const bool isOwnFault =
        options.verify && std::string_view(refusal.what()).find("verif") != std::string_view::npos;
    if (isOwnFault) throw;
  }
}

}  // namespace
}  // namespace cem

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const cem::Options options = cem::optionsFromEnvironment();
  cem::Input input = options.inputs.at(0);
  input.text.emplace(reinterpret_cast<const char*>(data), size);
  if (cem::namesOtherFolder(*input.text)) return -1;
  cem::runOnLargeStack([&] { cem::compile(options, input); });
  return 0;
}
