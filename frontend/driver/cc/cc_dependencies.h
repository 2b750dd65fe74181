#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "preprocessor/preprocessor.h"

namespace cem {

/// What `-M` and its kin ask for.
struct DependencyOptions {
  bool areWanted = false;
  bool areTheOutput = false;  ///< `-M` and `-MM`, rather than `-MD` and `-MMD`.
  bool listSystemHeaders = true;
  bool addPhonyTargets = false;
  std::string path;
  std::vector<std::string> targets;
};

/// The rule that tells Make which files a source's target depends on.
std::string dependencyRule(const DependencyOptions& options, std::string_view defaultTarget,
                           std::string_view source, const std::vector<IncludedFile>& headers);

/// A file's name, with the characters that are special to Make escaped.
std::string quotedForMake(std::string_view name);

}  // namespace cem
