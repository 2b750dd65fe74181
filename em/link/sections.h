#pragma once

// A section matters only where a program walks it, from `__start_NAME` to `__stop_NAME`. Its objects are then
// joined into one block, which `__start_NAME` labels, and their own labels become places in that block. So no
// back end knows of sections, and to `--check` the walk stays within one object.

#include <functional>
#include <string>
#include <string_view>

#include "em/link/linkage.h"
#include "em/link/linker.h"

namespace cem::em {

constexpr std::string_view sectionStartPrefix = "__start_";
constexpr std::string_view sectionEndPrefix = "__stop_";

inline std::string startOfSection(std::string_view name) {
  return std::string(sectionStartPrefix).append(name);
}
inline std::string endOfSection(std::string_view name) { return std::string(sectionEndPrefix).append(name); }

using LinkageFinder = std::function<const Linkage&(const LinkedData&)>;

/// Joins the data of a section whose start the program has.
void joinSection(Program& program, const std::string& section, const LinkageFinder& linkageOf);

/// Turns each block with the property `address` into the place that it names. Call it last.
void settleAddresses(Program& program, const LinkageFinder& linkageOf);

}  // namespace cem::em
