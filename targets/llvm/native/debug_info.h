#pragma once

#include <llvm/IR/DIBuilder.h>

#include "em/messages/debug.h"
#include "targets/llvm/annotations.h"
#include "targets/llvm/ir.h"
#include "targets/llvm/settings.h"

namespace cem::native {

/// Where a variable lies: at `address`, or else at `distance` from the address that is kept there.
struct DebugPlace {
  Value* address = nullptr;
  std::optional<std::int64_t> distance{};
  bool isLocal = false;  ///< Of a global: other modules cannot name it.
};

/// What native targets and portable models describe differently.
struct DebugHome {
  /// Gives a global variable, or no address if the data is not defined here.
  std::function<DebugPlace(em::SymbolId)> placeOfGlobal;
  std::string folder{};  ///< Of the compilation. If empty, it is the current one.
  /// Given where the program's pointers are offsets from this address.
  std::optional<std::uint64_t> pointerBase{};
};

/// Turns the debugging messages of a module, `mes 106` and `mes 110` to `113`, into DWARF's metadata.
class DebugInfo {
 public:
  using LocalAddress = std::function<DebugPlace(std::int64_t offset)>;

  DebugInfo(const em::Module& module, DebugHome home, const Settings& settings, llvm::Module& output);

  /// Describes the function that the builder has just begun, and gives the place in the source of each of its
  /// lines. Gives none if the module says nothing about it.
  std::vector<llvm::DebugLoc> describe(const em::Procedure& procedure, Builder& builder,
                                       const LocalAddress& localAddress);
  void finish();

 private:
  llvm::DISubprogram* describeFunction(const em::Procedure& procedure, llvm::Function& function);
  llvm::DISubroutineType* signatureOf(const em::Procedure& procedure);
  llvm::DILocalVariable* describeLocal(const mes::DebugVariable& variable, llvm::DILocalScope* scope,
                                       unsigned argumentNumber, const DebugPlace& place, BasicBlock* entry);
  void describeGlobal(const mes::DebugVariable& variable, llvm::DIScope* scope);
  llvm::DIFile* file(std::string_view name);

  /// Null stands for `void`.
  llvm::DIType* type(std::int64_t id);
  llvm::DIType* createType(const mes::DebugType& description);
  llvm::DIType* createRecord(const mes::DebugType& description);
  llvm::DIType* createEnumeration(const mes::DebugType& description);
  llvm::DIType* createFunctionType(const mes::DebugType& description);

  DebugHome home_;
  const em::Module& module_;
  llvm::DIBuilder builder_;
  bool isOptimised_;
  const PrefixMap& fileNames_;
  std::string folder_;
  std::map<std::string, llvm::DILocalVariable*> lengths_;
  llvm::DICompileUnit* unit_ = nullptr;
  std::map<em::DebugTypeId, mes::DebugType> descriptions_;
  std::map<std::int64_t, llvm::TypedTrackingMDRef<llvm::DIType>> types_;
  /// Records whose members are still to be described, which breaks the cycles among types.
  std::vector<std::pair<llvm::DICompositeType*, const mes::DebugType*>> emptyRecords_;
};

}  // namespace cem::native
