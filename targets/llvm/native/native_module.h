#pragma once

#include "em/link/data_block.h"
#include "em/link/linkage.h"
#include "em/messages/property.h"
#include "em/procedure.h"
#include "targets/llvm/abi/abi.h"
#include "targets/llvm/function_attributes.h"
#include "targets/llvm/ir.h"
#include "targets/llvm/processor/features.h"
#include "targets/llvm/settings.h"

namespace cem::native {

/// Translates one module of a native target, and keeps the LLVM global that stands for each of its symbols.
class NativeModule {
 public:
  NativeModule(const em::Module& module, const Abi& abi, const Settings& settings, llvm::Module& output);

  void translate();

  [[nodiscard]] const em::Module& source() const { return module_; }
  [[nodiscard]] const Abi& abi() const { return abi_; }
  FeatureRules& features() { return features_; }
  /// Declares the symbol, if this is its first use. A procedure is then declared as `signature` says.
  llvm::GlobalValue* global(em::SymbolId symbol, const Signature* signature = nullptr);
  /// The block that a data label starts, or null.
  [[nodiscard]] const em::DataBlock* data(em::SymbolId symbol) const { return blockOf_[symbol]; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const Properties& properties(em::SymbolId symbol) const { return properties_[symbol]; }
  [[nodiscard]] bool defines(em::SymbolId symbol) const { return linkage_[symbol].isDefined; }
  [[nodiscard]] bool wrapsSignedArithmetic() const { return wraps_; }

 private:
  void readMessages();
  void declareProcedure(const em::Procedure& procedure);
  void declareData(const em::DataBlock& block);
  [[nodiscard]] llvm::Align alignmentOf(const em::DataBlock& block,
                                        const llvm::GlobalVariable& variable) const;
  [[nodiscard]] llvm::GlobalValue::ThreadLocalMode threadMode(em::SymbolId symbol) const;
  void declareCallees(const em::Procedure& procedure);
  void declareAlias(em::SymbolId symbol);
  llvm::Function* createFunction(em::SymbolId symbol, const Signature& signature);
  /// Gives a new global the name, linkage and properties of its symbol.
  void adopt(em::SymbolId symbol, llvm::GlobalValue* global);
  [[nodiscard]] llvm::GlobalValue::LinkageTypes linkageType(em::SymbolId symbol) const;
  [[nodiscard]] llvm::GlobalValue::VisibilityTypes visibility(em::SymbolId symbol) const;
  /// The parts of a block's initialiser. With `isDraft`, its pointers are null.
  llvm::Constant* initialiser(const em::DataBlock& block, bool isDraft);
  void listSpecialSymbols();
  [[nodiscard]] const mes::Property* property(em::SymbolId symbol, em::PropertyKind kind) const;

  const em::Module& module_;
  const Abi& abi_;
  const Settings& settings_;
  llvm::Module& output_;
  llvm::LLVMContext& context_;
  std::vector<em::Procedure> procedures_;
  std::vector<em::DataBlock> blocks_;
  FeatureRules features_{abi_};
  // By symbol.
  std::vector<em::Linkage> linkage_;
  std::vector<const em::DataBlock*> blockOf_;
  std::vector<Properties> properties_;
  std::vector<llvm::GlobalValue*> globals_;
  bool wraps_ = false;
};

}  // namespace cem::native
