#pragma once

#include <array>

#include "utils/support/treatment.h"

namespace cem {

/// Every pragma that cem knows, by its first words. pragmas.cpp acts on those that are honoured.
inline constexpr auto pragmaRows = [] {
  using enum Treatment;
  return std::to_array<TreatedName>({
      {"message", Honoured},
      {"once", Honoured},
      {"pack", Honoured},
      {"pop_macro", Honoured},
      {"push_macro", Honoured},
      {"weak", Honoured},
      {"GCC diagnostic", Honoured},
      {"GCC error", Honoured},
      {"GCC optimize", Honoured},
      {"GCC system_header", Honoured},
      {"GCC visibility", Honoured},
      {"GCC warning", Honoured},
      {"STDC FENV_ACCESS", Honoured},
      {"clang diagnostic", Honoured},
      {"clang error", Honoured},
      {"clang system_header", Honoured},
      {"clang warning", Honoured},
      {"endregion", Harmless},
      {"mark", Harmless},
      {"region", Harmless},
      {"GCC ivdep", Harmless},
      {"GCC novector", Harmless},
      {"GCC pch_preprocess", Harmless},
      {"GCC poison", Harmless},
      {"GCC pop_options", Honoured},
      {"GCC push_options", Honoured},
      {"GCC reset_options", Honoured},
      {"GCC target", Honoured},
      {"GCC unroll", Harmless},
      {"STDC CX_LIMITED_RANGE", Harmless},
      {"STDC FP_CONTRACT", Harmless},
      {"clang assume_nonnull", Harmless},
      {"clang fp", Harmless},
      {"clang loop", Harmless},
      {"clang optimize", Harmless},
      {"nounroll", Harmless},
      {"unroll", Harmless},
      {"GCC dependency", Ignored},
      {"STDC FLOAT_CONST_DECIMAL64", Ignored},
      {"clang attribute", Ignored},
      {"ms_struct", Refused},
      {"redefine_extname", Refused},
      {"scalar_storage_order", Refused},
      {"STDC FENV_ROUND", Refused},
      {"clang section", Refused},
  });
}();

}  // namespace cem
