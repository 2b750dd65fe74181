#include "frontend/driver/cc/cc_dependencies.h"

#include <fmt/core.h>

namespace cem {

std::string dependencyRule(const DependencyOptions& options, std::string_view defaultTarget,
                           std::string_view source, const std::vector<IncludedFile>& headers) {
  constexpr std::size_t lineWidth = 76;
  std::string rule = options.targets.empty() ? quotedForMake(defaultTarget) : "";
  for (const std::string& target : options.targets) rule += (rule.empty() ? "" : " ") + target;
  rule += ':';

  const auto addFile = [&](const std::string& name) {
    const std::size_t column = rule.size() - (rule.rfind('\n') + 1);
    rule += fmt::format("{} {}", column + name.size() > lineWidth ? " \\\n" : "", name);
  };
  if (source != "-") addFile(quotedForMake(source));
  std::string phonyRules;
  for (const IncludedFile& header : headers) {
    if (header.isSystemHeader && !options.listSystemHeaders) continue;
    const std::string name = quotedForMake(header.path);
    addFile(name);
    if (options.addPhonyTargets) phonyRules += name + ":\n";
  }
  return rule + '\n' + phonyRules;
}

std::string quotedForMake(std::string_view name) {
  while (name.starts_with("./") && !name.starts_with(".//")) name.remove_prefix(2);
  std::string quoted;
  for (const char character : name) {
    if (character == ' ' || character == '\t' || character == '#') quoted += '\\';
    if (character == '$') quoted += '$';
    quoted += character;
  }
  return quoted;
}

}  // namespace cem
