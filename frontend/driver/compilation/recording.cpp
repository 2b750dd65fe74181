#include "frontend/driver/compilation/recording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include "em/messages/coverage.h"
#include "targets/runtime/instruments/instruments.h"

namespace cem {

std::string tracefileFor(const Options& options) {
  if (!options.coverage) return "";
  if (!options.tracefile.empty()) return options.tracefile;
  const std::string& program = options.outputPath.empty() ? options.inputs.front().path : options.outputPath;
  return std::filesystem::absolute(program == "-" ? "a.out" : program).replace_extension(".info");
}

void checkCoverage(const Options& options, const em::Program& program) {
  const auto isCovered = [](const em::Module& module) { return em::mes::sourceFolderOf(module).isCovered; };
  if (!options.coverage || std::ranges::any_of(program.modules, isCovered)) return;
  fmt::print(stderr, "{}: warning: no part of the program was compiled with '--coverage'\n",
             program_invocation_short_name);
}

int interpretRecording(em::Program program, const Options& options, InterpreterOptions running) {
  const Instruments instruments = instrument(program, tracefileFor(options), options.reportsMemory);
  std::vector<std::uint64_t> counters(instruments.counterCount);
  running.recording = {instruments.tracefile.c_str(), instruments.layout.c_str(), counters.data(),
                       counters.size(), instruments.sites.c_str()};
  MessageFormat format = MessageFormat::Text;
  for (const std::string& option : options.diagnosticOptions)
    format = messageFormatOf(option).value_or(format);
  if (format == MessageFormat::Text) return interpret(program, running);

  std::vector<LoggedMessage> findings;
  running.onFinding = [&](LoggedMessage finding) { findings.push_back(std::move(finding)); };
  const int status = interpret(program, running);
  fmt::print(stderr, "{}", documentOf(findings, format));
  return status;
}

}  // namespace cem
