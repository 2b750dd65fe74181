#pragma once

#include <string>
#include <vector>

#include "sema/model/data_model.h"

namespace cem {

/// One of Clang's targets, as cem describes it.
struct TargetModel {
  /// The options that give cem this model.
  [[nodiscard]] std::vector<std::string> options() const;

  DataModel model;
  std::vector<std::string> caveats;  ///< The types that cem has otherwise than the target.
  bool isLikeHost = false;           ///< `-mhost` has its ABI exactly, given the signedness of `char`.
};

/// Measures a target by the way that Clang lays out some records. Throws an Error with the reason, if cem
/// cannot model it.
TargetModel measureTarget(const std::string& triple, const std::vector<std::string>& abiOptions);

}  // namespace cem
