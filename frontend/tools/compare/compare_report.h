#pragma once

#include <string>
#include <vector>

#include "frontend/tools/compare/compare_run.h"

namespace cem {

/// The models under which a program behaves in one way.
struct ModelGroup {
  std::vector<std::string> models;
  Behaviour behaviour;
};

/// All crashes are alike, since each machine has its own signals and its own words for them.
bool behaveAlike(const Behaviour& left, const Behaviour& right);

/// Shows the first difference between the groups, or says that there is none.
std::string describeComparison(const std::vector<ModelGroup>& groups, const Options& options);

}  // namespace cem
