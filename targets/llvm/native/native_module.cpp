// Procedures and data may refer to each other in any order, so all that the module defines is declared
// first, data with a draft of its initialiser. The bodies and the real initialisers follow. A name from
// elsewhere is declared at its first use.

#include "targets/llvm/native/native_module.h"

#include <llvm/Transforms/Utils/ModuleUtils.h>

#include "em/messages/processor.h"
#include "targets/llvm/abi/microsoft.h"
#include "targets/llvm/function_attributes.h"
#include "targets/llvm/native/debug_info.h"
#include "targets/llvm/native/literals.h"
#include "targets/llvm/native/naked.h"
#include "targets/llvm/native/native_procedure.h"
#include "utils/support/error.h"
#include "utils/support/returns_twice.h"

namespace cem::native {
namespace {

using em::PropertyKind;
using llvm::GlobalValue;

bool holdsLabels(const em::DataBlock& block) {
  return llvm::any_of(block.references, [](const em::DataReference& reference) {
    return reference.target.kind == em::OperandKind::Label;
  });
}

}  // namespace

NativeModule::NativeModule(const em::Module& module, const Abi& abi, const Settings& settings,
                           llvm::Module& output)
    : module_(module),
      abi_(abi),
      settings_(settings),
      output_(output),
      context_(output.getContext()),
      procedures_(em::proceduresOf(module)),
      blocks_(em::reorderedDataBlocksOf(
          module, output.getDataLayout().isBigEndian() ? ByteOrder::Big : ByteOrder::Little)),
      linkage_(em::linkageOf(module)),
      blockOf_(module.symbolCount()),
      properties_(module.symbolCount()),
      globals_(module.symbolCount()) {}

void NativeModule::translate() {
  readMessages();
  for (const em::Procedure& procedure : procedures_) declareProcedure(procedure);
  for (const em::DataBlock& block : blocks_) declareData(block);
  for (em::SymbolId symbol = 0; symbol < globals_.size(); ++symbol) declareAlias(symbol);
  if (abi_.checksSignatures()) {
    for (const em::Procedure& procedure : procedures_) declareCallees(procedure);
  }

  std::optional<DebugInfo> debugInfo;
  const auto placeOfGlobal = [this](em::SymbolId symbol) -> DebugPlace {
    if (data(symbol) == nullptr) return {};
    return {.address = global(symbol),
            .isLocal = llvm::cast<llvm::GlobalValue>(global(symbol))->hasLocalLinkage()};
  };
  if (settings_.describesSource) debugInfo.emplace(source(), DebugHome{placeOfGlobal}, settings_, output_);
  for (const em::Procedure& procedure : procedures_) {
    NativeProcedure(*this, procedure, debugInfo ? &*debugInfo : nullptr).translate();
    if (property(procedure.symbol, PropertyKind::Naked) != nullptr)
      removeFrame(*llvm::cast<llvm::Function>(globals_[procedure.symbol]));
  }
  for (const em::DataBlock& block : blocks_) {
    if (auto* variable = llvm::cast_or_null<llvm::GlobalVariable>(globals_[block.symbol])) {
      variable->setInitializer(initialiser(block, false));
    }
  }
  shareLiterals(module_, linkage_, globals_);
  listSpecialSymbols();
  abi_.finish(output_);
  if (debugInfo) debugInfo->finish();
}

GlobalValue* NativeModule::global(em::SymbolId symbol, const Signature* signature) {
  if (globals_[symbol] != nullptr) return globals_[symbol];
  const em::Symbol& named = module_.symbol(symbol);
  if (linkage_[symbol].isDefined) throw Error("the address of an instruction label needs a portable model");

  // EM keeps the names of procedures and of data apart, and the platform's linker does not.
  if (GlobalValue* namesake = output_.getNamedValue(named.name)) return globals_[symbol] = namesake;
  if (named.isProcedure) return createFunction(symbol, signature != nullptr ? *signature : Signature{});
  Type* unknown = llvm::ArrayType::get(Type::getInt8Ty(context_), 0);
  auto* variable = new llvm::GlobalVariable(output_, unknown, false, GlobalValue::ExternalLinkage, nullptr);
  variable->setAlignment(llvm::Align(linkage_[symbol].alignment));
  adopt(symbol, variable);
  return variable;
}

void NativeModule::readMessages() {
  for (const em::Line& line : module_.lines) {
    if (const auto property = mes::read<mes::Property>(module_, line)) {
      properties_[property->symbol].insert_or_assign(property->kind, *property);
    }
    if (const auto assembly = mes::read<mes::Assembly>(module_, line))
      output_.appendModuleInlineAsm(assembly->text);
    if (mes::read<mes::Wrapping>(module_, line)) wraps_ = true;
  }
}

void NativeModule::declareProcedure(const em::Procedure& procedure) {
  const auto signature = signatureOf(module_, procedure);
  if (!signature) {
    throw Error(fmt::format("{}: ${} lacks the signature that the model '{}' needs", module_.name,
                            module_.symbol(procedure.symbol).name, abi_.machine().name));
  }
  const FunctionTarget target = FunctionTarget::of(settings_, module_, procedure);
  llvm::Function* function = createFunction(procedure.symbol, features_.passedOn(target, *signature));
  applySettings(*function, settings_, properties_[procedure.symbol]);
  target.applyTo(*function);
  if (property(procedure.symbol, PropertyKind::Naked) != nullptr) function->addFnAttr(llvm::Attribute::Naked);
  if (const mes::Property* handler = property(procedure.symbol, PropertyKind::Handler))
    abi_.makeHandler(*function, handler->text);
  if (property(procedure.symbol, PropertyKind::Align) != nullptr) {
    function->setAlignment(
        std::max(function->getAlign().valueOrOne(), llvm::Align(linkage_[procedure.symbol].alignment)));
  }
}

/// Only a call shows a procedure's signature, and its address may be taken before that.
void NativeModule::declareCallees(const em::Procedure& procedure) {
  for (const auto& [index, line] : llvm::enumerate(procedure.code)) {
    if (line.opcode != em::Opcode::Cal || module_.symbol(line.index).name.starts_with(em::intrinsicPrefix))
      continue;
    if (const auto signature = signatureOfCall(module_, procedure.code, index))
      global(line.index, &*signature);
  }
}

void NativeModule::declareData(const em::DataBlock& block) {
  if (block.symbol == em::noSymbol) {
    throw Error(fmt::format("{}: data without a label needs a portable model", module_.name));
  }
  blockOf_[block.symbol] = &block;
  if (holdsLabels(block)) return;

  llvm::Constant* draft = initialiser(block, true);
  auto* variable = new llvm::GlobalVariable(output_, draft->getType(), block.isReadOnly,
                                            GlobalValue::ExternalLinkage, draft);
  adopt(block.symbol, variable);
  variable->setAlignment(alignmentOf(block, *variable));
}

/// LLVM takes an alignment as a promise too. So a variable gets no more than its own where another definition
/// may take its place, and in a section of its own, where padding would break the array that such objects
/// form.
llvm::Align NativeModule::alignmentOf(const em::DataBlock& block,
                                      const llvm::GlobalVariable& variable) const {
  const bool mayBeReplaced = variable.isWeakForLinker() || !variable.isDSOLocal();
  const mes::Property* own = property(block.symbol, PropertyKind::OwnAlign);
  if (own != nullptr && (mayBeReplaced || variable.hasSection())) return llvm::Align(own->amount);
  const std::uint64_t size = variable.hasSection() || variable.hasPrivateLinkage() ? 0 : block.size;
  return abi_.variableAlignment(size,
                                std::max<std::uint64_t>(linkage_[block.symbol].alignment,
                                                        abi_.accessAlignment(module_.wordSize).value()));
}

void NativeModule::declareAlias(em::SymbolId symbol) {
  em::SymbolId target = linkage_[symbol].aliasOf;
  if (target == em::noSymbol) return;
  for (std::size_t steps = 0; linkage_[target].aliasOf != em::noSymbol && steps < linkage_.size(); ++steps) {
    target = linkage_[target].aliasOf;
  }
  GlobalValue* original = globals_[target];
  if (original == nullptr || !linkage_[target].isDefined) {
    throw Error(fmt::format("{}: '{}' is an alias of '{}', which this file does not define", module_.name,
                            module_.symbol(symbol).name, module_.symbol(target).name));
  }
  if (original->hasCommonLinkage()) original->setLinkage(GlobalValue::ExternalLinkage);
  if (property(symbol, PropertyKind::Indirect) != nullptr) {
    auto* unknown = llvm::FunctionType::get(Type::getVoidTy(context_), false);
    return adopt(symbol,
                 llvm::GlobalIFunc::create(unknown, 0, GlobalValue::ExternalLinkage, "", original, &output_));
  }
  adopt(symbol, llvm::GlobalAlias::create("", original));
}

llvm::Function* NativeModule::createFunction(em::SymbolId symbol, const Signature& signature) {
  Signature fixed = signature;
  fixed.arguments.resize(fixed.fixedCount);
  const CallLayout layout = abi_.layOutCall(context_, fixed);
  auto* function = llvm::Function::Create(layout.type, GlobalValue::ExternalLinkage, "", output_);
  function->setAttributes(layout.attributes);
  function->setCallingConv(conventionOf(signature));
  if (!settings_.requests.has(em::Request::Exceptions)) function->setDoesNotThrow();
  if (settings_.requests.has(em::Request::NoLinkageTable) && !defines(symbol))
    function->addFnAttr(llvm::Attribute::NonLazyBind);
  adopt(symbol, function);
  for (const auto& [kind, unused] : properties_[symbol]) applyProperty(*function, kind);
  if (isKnownToReturnTwice(module_.symbol(symbol).name)) applyProperty(*function, PropertyKind::ReturnsTwice);
  return function;
}

void NativeModule::adopt(em::SymbolId symbol, GlobalValue* global) {
  globals_[symbol] = global;
  const em::Symbol& named = module_.symbol(symbol);
  global->setName(named.name.empty() ? fmt::format(".{}", named.number) : std::string(named.name));
  global->setLinkage(linkageType(symbol));
  if (!global->hasLocalLinkage()) global->setVisibility(visibility(symbol));
  if (linkage_[symbol].isDefined && settings_.placement != Placement::Library) global->setDSOLocal(true);
  // The address of an `ifunc` comes from the loader, even for a local one.
  if (llvm::isa<llvm::GlobalIFunc>(global) && !global->isImplicitDSOLocal()) global->setDSOLocal(false);
  global->setThreadLocalMode(threadMode(symbol));
  if (const mes::Property* version = property(symbol, PropertyKind::Version))
    output_.appendModuleInlineAsm(fmt::format(".symver {}, {}", named.name, version->text));

  const mes::Property* section = property(symbol, PropertyKind::Section);
  auto* object = llvm::dyn_cast<llvm::GlobalObject>(global);
  if (section != nullptr && object != nullptr) object->setSection(section->text);
}

GlobalValue::ThreadLocalMode NativeModule::threadMode(em::SymbolId symbol) const {
  // In the order of em::ThreadModel. LLVM takes a faster one where it can see that it is safe.
  constexpr std::array modes{GlobalValue::GeneralDynamicTLSModel, GlobalValue::LocalDynamicTLSModel,
                             GlobalValue::InitialExecTLSModel, GlobalValue::LocalExecTLSModel};
  if (property(symbol, PropertyKind::Thread) == nullptr) return GlobalValue::NotThreadLocal;
  if (!abi_.hasThreadStorage())
    throw Error(fmt::format("{}: '{}' is thread-local, which the target '{}' does not support", module_.name,
                            module_.symbol(symbol).name, abi_.machine().platform.triple));
  // Without a loader, the linker knows every offset.
  if (abi_.machine().platform.dynamicLinker.empty()) return GlobalValue::LocalExecTLSModel;
  const mes::Property* own = property(symbol, PropertyKind::ThreadModel);
  if (own == nullptr) return modes.at(settings_.requests[em::Request::ThreadModel]);
  const auto* word = llvm::find(em::threadModelWords, own->text);
  if (word == em::threadModelWords.end()) throw Error(fmt::format("there is no TLS model '{}'", own->text));
  return modes.at(word - em::threadModelWords.begin());
}

GlobalValue::LinkageTypes NativeModule::linkageType(em::SymbolId symbol) const {
  const em::Linkage& linkage = linkage_[symbol];
  if (!linkage.isDefined)
    return linkage.isWeak ? GlobalValue::ExternalWeakLinkage : GlobalValue::ExternalLinkage;
  if (!linkage.isExternal) {
    return module_.symbol(symbol).name.empty() ? GlobalValue::PrivateLinkage : GlobalValue::InternalLinkage;
  }
  if (linkage.isWeak) return GlobalValue::WeakAnyLinkage;
  const em::DataBlock* block = blockOf_[symbol];
  const bool isCommon = linkage.isCommon && block != nullptr && !block->isReadOnly &&
                        property(symbol, PropertyKind::Thread) == nullptr &&
                        property(symbol, PropertyKind::Section) == nullptr;
  return isCommon ? GlobalValue::CommonLinkage : GlobalValue::ExternalLinkage;
}

GlobalValue::VisibilityTypes NativeModule::visibility(em::SymbolId symbol) const {
  std::string_view name = "default";
  if (linkage_[symbol].isDefined) name = settings_.defaultVisibility;
  if (const mes::Property* given = property(symbol, PropertyKind::Visibility)) name = given->text;
  if (name == "default") return GlobalValue::DefaultVisibility;
  return name == "protected" ? GlobalValue::ProtectedVisibility : GlobalValue::HiddenVisibility;
}

llvm::Constant* NativeModule::initialiser(const em::DataBlock& block, bool isDraft) {
  const mes::Property* ownSize = property(block.symbol, PropertyKind::Size);
  const std::uint64_t size =
      ownSize != nullptr ? std::min<std::uint64_t>(ownSize->amount, block.size) : block.size;
  Builder builder(context_);
  std::vector<llvm::Constant*> parts;
  std::uint64_t offset = 0;
  const auto addBytesUpTo = [&](std::uint64_t end) {
    if (end <= offset) return;
    std::string bytes(llvm::StringRef(block.bytes).slice(offset, end));
    // A string keeps its terminator, so that LLVM can fold calls on it. Longer runs of zeros take no room.
    if (end - offset - bytes.size() <= largestScalar) bytes.resize(end - offset);
    if (!bytes.empty()) parts.push_back(llvm::ConstantDataArray::getString(context_, bytes, false));
    if (const std::uint64_t zeros = end - offset - bytes.size()) {
      parts.push_back(llvm::ConstantAggregateZero::get(llvm::ArrayType::get(builder.getInt8Ty(), zeros)));
    }
  };
  for (const em::DataReference& reference : block.references) {
    addBytesUpTo(reference.offset);
    Value* pointer =
        isDraft ? llvm::ConstantPointerNull::get(builder.getPtrTy())
                : addBytes(builder, reinterpret(builder, global(reference.target.index), builder.getPtrTy()),
                           reference.target.value);
    parts.push_back(llvm::cast<llvm::Constant>(pointer));
    offset = reference.offset + module_.pointerSize;
  }
  addBytesUpTo(size);
  return parts.size() == 1 ? parts.front() : llvm::ConstantStruct::getAnon(context_, parts, true);
}

void NativeModule::listSpecialSymbols() {
  std::vector<GlobalValue*> used;
  std::vector<GlobalValue*> retained;
  for (em::SymbolId symbol = 0; symbol < globals_.size(); ++symbol) {
    const em::Linkage& linkage = linkage_[symbol];
    if (!linkage.isDefined || globals_[symbol] == nullptr) continue;
    if (linkage.isUsed) used.push_back(globals_[symbol]);
    if (property(symbol, PropertyKind::Retain) != nullptr) retained.push_back(globals_[symbol]);
    auto* function = llvm::dyn_cast<llvm::Function>(globals_[symbol]);
    if (function != nullptr && linkage.constructorPriority) {
      llvm::appendToGlobalCtors(output_, function, static_cast<int>(*linkage.constructorPriority));
    }
    if (function != nullptr && linkage.destructorPriority) {
      llvm::appendToGlobalDtors(output_, function, static_cast<int>(*linkage.destructorPriority));
    }
  }
  if (!retained.empty()) llvm::appendToUsed(output_, retained);
  if (!used.empty()) llvm::appendToCompilerUsed(output_, used);
}

const mes::Property* NativeModule::property(em::SymbolId symbol, PropertyKind kind) const {
  const auto found = properties_[symbol].find(kind);
  return found != properties_[symbol].end() ? &found->second : nullptr;
}

}  // namespace cem::native
