// Feeds libFuzzer's inputs to the compiler. The environment variable CEM_FUZZ_OPTIONS holds the command line,
// which names the input's language, so that this one program serves for every parser.
#include <cstdlib>
#include <sstream>

#include "em/verify/verifier.h"
#include "frontend/driver/compilation/text_output.h"
#include "frontend/driver/compilation/translate.h"
#include "frontend/sexp/reader.h"
#include "frontend/sexp/writer.h"
#include "utils/support/stack.h"

namespace cem {
namespace {

void discard(std::string_view /*text*/) {}

Options optionsFromEnvironment() {
  const char* line = std::getenv("CEM_FUZZ_OPTIONS");
  std::istringstream words(line != nullptr ? line : "input.c");
  std::vector<std::string> arguments;
  for (std::string word; words >> word;) arguments.push_back(word);
  return parseOptions(arguments);
}

/// An `#include` or an `#embed` must not wander off into the machine's files and devices.
bool namesOtherFolder(std::string_view text) {
  const auto has = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
  return (has("include") || has("embed")) && (has("\"/") || has("</") || has("../"));
}

void echoSexps(const Input& input) {
  SourceManager sources;
  Diagnostics diagnostics(sources, discard);
  Arena arena;
  sexp::Heap heap(arena);
  sexp::Reader reader(sources.addText(input.path, *input.text), sexp::ReadTable::lisp(), heap, diagnostics);
  while (const auto value = reader.read()) discard(sexp::toString(*value));
}

void compile(const Options& options, const Input& input) {
  if (input.language == Language::Sexp) {
    echoSexps(input);
  } else if (options.emit == Emit::Em || options.emit == Emit::Compact) {
    em::Writer writer(options.emit == Emit::Em ? em::Format::Text : em::Format::Compact, discard);
    if (translateTo(writer, options, input, discard)) writer.finish();
  } else {
    textFor(options, input, discard);
  }
}

/// Refusing the input is fine. Any other exception escapes, and is a finding.
void compileOrRefuse(const Options& options, const Input& input) {
  try {
    compile(options, input);
  } catch (const em::InvalidModule&) {
    if (input.language != Language::Em) throw;  // The compiler made this EM itself.
  } catch (const Abandoned&) {
    return;
  } catch (const Error&) {
    return;
  }
}

}  // namespace
}  // namespace cem

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const cem::Options options = cem::optionsFromEnvironment();
  cem::Input input = options.inputs.at(0);
  input.text.emplace(reinterpret_cast<const char*>(data), size);
  if (cem::namesOtherFolder(*input.text)) return -1;
  cem::runOnLargeStack([&] { cem::compileOrRefuse(options, input); });
  return 0;
}
