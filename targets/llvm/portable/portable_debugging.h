#pragma once

#include <memory>

#include "em/link/memory_image.h"
#include "targets/llvm/native/debug_info.h"

namespace cem::native {

/// Describes a portable program to a debugger, with a compilation unit for each module that had `-g`.
class PortableDebugging {
 public:
  PortableDebugging(const em::Program& program, const em::MemoryImage& image, const Settings& settings,
                    llvm::Module& output);

  /// Null if the module has nothing to describe.
  [[nodiscard]] DebugInfo* unitOf(std::uint32_t module) const { return units_[module].get(); }
  /// `identified` are the procedures that pointers can hold, in the order of their identifiers.
  void finish(std::span<const em::EntityId> identified);

 private:
  const em::Program& program_;
  llvm::Module& output_;
  std::vector<std::unique_ptr<DebugInfo>> units_;
};

}  // namespace cem::native
