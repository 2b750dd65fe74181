#include "frontend/driver/compilation/debug_reports.h"

#include <sys/resource.h>

#include "frontend/driver/compilation/outputs.h"
#include "preprocessor/macro.h"
#include "sema/dump.h"

namespace cem {
namespace {

bool isPredefinedMacro(const Macro& macro, const SourceManager& sources) {
  if (macro.builtin != BuiltinMacro::None) return true;
  return macro.isFromSystem && !sources.fileOf(macro.location).includedAt.isValid();
}

/// A line for each meaning that the flags ask for.
std::string describeName(const Identifier& name, Compilation& compilation) {
  const bool showsAll = compilation.options().hasDebugFlag('f');
  const bool showsPredefined = compilation.options().hasDebugFlag('u');
  std::string text;
  const auto add = [&](std::string_view meaning) { text += fmt::format("  {}: {}\n", name.name(), meaning); };
  if (const std::string meanings = describeMeanings(name); !meanings.empty()) add(meanings);
  if (showsPredefined && name.isTypedefName && name.symbol == nullptr) add("predefined type name");
  if (showsAll && isKeyword(static_cast<Tok>(name.keyword))) add("reserved word");
  if (name.macro != nullptr) {
    const bool isPredefined = isPredefinedMacro(*name.macro, compilation.sources());
    if (showsPredefined && name.macro->builtin != BuiltinMacro::None) {
      add("built-in macro");
    } else if (isPredefined ? showsPredefined : showsAll) {
      add("macro " + compilation.preprocessor()->definitionOf(name));
    }
  } else if (showsAll && text.empty() && name.directive == 0 && !name.name().starts_with("__")) {
    add("no meaning at file scope");
  }
  return text;
}

std::string describeNames(Compilation& compilation) {
  std::string text = "identifiers:\n";
  for (const Identifier* name : compilation.identifiers().all()) text += describeName(*name, compilation);
  if (compilation.options().hasDebugFlag('u'))
    text += "predefined types:\n" + dumpPredefinedTypes(compilation.sema());
  return text;
}

std::string describeHashTable(const IdentifierTable::Statistics& table) {
  const double averageProbes = static_cast<double>(table.totalProbes) /
                               static_cast<double>(std::max<std::size_t>(table.identifiers, 1));
  return fmt::format(
      "hash table:\n  identifiers: {}\n  slots: {}\n  average probes: {:.2f}\n  longest probe: {}\n",
      table.identifiers, table.slots, averageProbes, table.longestProbe);
}

std::string describeMemory(Compilation& compilation) {
  constexpr std::size_t kibibyte = 1024;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::string text = "memory:\n";
  const auto add = [&](std::string_view part, std::size_t bytes) {
    text += fmt::format("  {}: {} bytes\n", part, bytes);
  };
  add("identifiers", compilation.identifiers().statistics().bytes);
  if (compilation.preprocessor() != nullptr) add("preprocessor", compilation.preprocessor()->bytesReserved());
  add("trees", compilation.arena().bytesReserved());
  add("types and symbols", compilation.sema().permanent.bytesReserved());
  add("peak of the process", static_cast<std::size_t>(usage.ru_maxrss) * kibibyte);
  return text;
}

}  // namespace

void reportExpressions(Compilation& compilation, const TopLevel& checked) {
  // The inline functions of system headers would bury the program's own.
  std::vector<Definition> own;
  for (const Definition& definition : checked.definitions) {
    if (definition.function == nullptr ||
        !compilation.sources().isInSystemHeader(definition.function->location)) {
      own.push_back(definition);
    }
  }
  if (compilation.options().hasDebugFlag('d')) writeOutput("-", dumpCalls({own}));
  if (compilation.options().hasDebugFlag('x')) compilation.report(dumpExpressions({own}));
}

void reportTables(Compilation& compilation) {
  const Options& options = compilation.options();
  if (options.hasDebugFlag('t') || options.hasDebugFlag('f')) compilation.report(describeNames(compilation));
  if (options.hasDebugFlag('h'))
    compilation.report(describeHashTable(compilation.identifiers().statistics()));
  if (options.hasDebugFlag('m')) compilation.report(describeMemory(compilation));
}

}  // namespace cem
