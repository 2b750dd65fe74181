#pragma once

#include <span>
#include <string_view>

#include "sema/model/data_model.h"

namespace cem {

/// A machine that `-m` can name.
struct NamedModel {
  [[nodiscard]] DataModel model() const { return DataModel::fromDescription(description); }

  std::string_view name;
  std::string_view summary;
  std::string_view description;  ///< As DataModel::describe() gives it; sizes that are left out are em44's.
};

std::span<const NamedModel> namedModels();

/// Throws Error if there is no such model.
DataModel modelNamed(std::string_view name);

/// DataModel::linksWith, for the descriptions that modules carry.
bool modelsLinkTogether(std::string_view first, std::string_view other);

}  // namespace cem
