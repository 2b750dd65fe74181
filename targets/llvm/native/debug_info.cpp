#include "targets/llvm/native/debug_info.h"

#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/Support/FileSystem.h>

#include <array>

#include "targets/llvm/portable/offset_types.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

namespace dwarf = llvm::dwarf;
using em::DebugKind;

constexpr unsigned usualDwarfVersion = 5;

constexpr auto encodings = std::to_array<std::pair<DebugKind, unsigned>>({
    {DebugKind::Signed, dwarf::DW_ATE_signed},
    {DebugKind::Unsigned, dwarf::DW_ATE_unsigned},
    {DebugKind::Char, dwarf::DW_ATE_signed_char},
    {DebugKind::UnsignedChar, dwarf::DW_ATE_unsigned_char},
    {DebugKind::Bool, dwarf::DW_ATE_boolean},
    {DebugKind::Float, dwarf::DW_ATE_float},
    {DebugKind::Complex, dwarf::DW_ATE_complex_float},
});

std::uint64_t bitsOfType(const mes::DebugType& description) {
  return std::max<std::int64_t>(description.size, 0) * byteBits;
}

llvm::SmallVector<std::uint64_t> operationsFor(const DebugPlace& place) {
  if (!place.distance) return {};
  llvm::SmallVector<std::uint64_t> operations{dwarf::DW_OP_deref};
  llvm::DIExpression::appendOffset(operations, *place.distance);
  return operations;
}

}  // namespace

DebugInfo::DebugInfo(const em::Module& module, DebugHome home, const Settings& settings, llvm::Module& output)
    : home_(std::move(home)),
      module_(module),
      builder_(output),
      isOptimised_(settings.optimises()),
      fileNames_(settings.debugFileNames) {
  llvm::SmallString<0> folder;
  if (!llvm::sys::fs::current_path(folder)) folder_ = fileNames_.apply(folder.str());
  if (!home_.folder.empty()) folder_ = home_.folder;
  unit_ = builder_.createCompileUnit(dwarf::DW_LANG_C11, file(module.name), "cem", isOptimised_, "", 0, "",
                                     llvm::DICompileUnit::FullDebug, 0, true, false,
                                     llvm::DICompileUnit::DebugNameTableKind::None);
  if (output.getDwarfVersion() == 0) {
    const auto version = static_cast<unsigned>(settings.requests[em::Request::DwarfVersion]);
    output.addModuleFlag(llvm::Module::Max, "Dwarf Version", version != 0 ? version : usualDwarfVersion);
    output.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  }

  for (const em::Line& line : module_.lines) {
    if (const auto description = mes::read<mes::DebugType>(module_, line)) {
      descriptions_.insert_or_assign(description->id, *description);
    }
  }
  bool isInProcedure = false;
  for (const em::Line& line : module_.lines) {
    if (line.opcode == em::Opcode::Pro || line.opcode == em::Opcode::End) {
      isInProcedure = line.opcode == em::Opcode::Pro;
    }
    const auto variable = mes::read<mes::DebugVariable>(module_, line);
    if (variable && !isInProcedure) describeGlobal(*variable, unit_);
  }
}

std::vector<llvm::DebugLoc> DebugInfo::describe(const em::Procedure& procedure, Builder& builder,
                                                const LocalAddress& localAddress) {
  llvm::DISubprogram* subprogram = describeFunction(procedure, *builder.GetInsertBlock()->getParent());
  if (subprogram == nullptr) return {};

  std::vector<llvm::DILocalScope*> scopes{subprogram};
  llvm::DIFile* currentFile = subprogram->getFile();
  llvm::DebugLoc location = llvm::DILocation::get(builder.getContext(), subprogram->getLine(), 0, subprogram);
  unsigned parameters = 0;
  // The type of a variable array names the variable with its length, so those come first.
  for (const em::Line& line : procedure.code) {
    const auto variable = mes::read<mes::DebugVariable>(module_, line);
    if (!variable || variable->isStatic() || !variable->name.starts_with(em::arrayLengthPrefix)) continue;
    lengths_[std::string(variable->name)] = describeLocal(
        *variable, subprogram, 0, localAddress(variable->place.value), builder.GetInsertBlock());
  }
  subprogram->replaceType(signatureOf(procedure));
  std::vector<llvm::DebugLoc> locations;
  for (const em::Line& line : procedure.code) {
    if (const auto position = mes::read<mes::Position>(module_, line)) {
      if (position->file) currentFile = file(*position->file);
      llvm::DILocalScope* scope = scopes.back();
      if (scope->getFile() != currentFile) scope = builder_.createLexicalBlockFile(scope, currentFile);
      location = llvm::DILocation::get(builder.getContext(), position->line, position->column, scope);
    } else if (const auto scope = mes::read<mes::DebugScope>(module_, line)) {
      if (scope->opens) {
        scopes.push_back(builder_.createLexicalBlock(scopes.back(), currentFile, location.getLine(), 0));
      } else if (scopes.size() > 1) {
        scopes.pop_back();
      }
    } else if (const auto variable = mes::read<mes::DebugVariable>(module_, line)) {
      if (variable->isStatic()) {
        describeGlobal(*variable, subprogram);
      } else if (!variable->name.starts_with(em::arrayLengthPrefix)) {
        const std::int64_t offset = variable->place.value;
        describeLocal(*variable, scopes.back(), offset >= 0 ? ++parameters : 0, localAddress(offset),
                      builder.GetInsertBlock());
      }
    }
    locations.push_back(location);
  }
  return locations;
}

void DebugInfo::finish() {
  while (!emptyRecords_.empty()) {
    auto [record, description] = emptyRecords_.back();
    emptyRecords_.pop_back();
    std::vector<llvm::Metadata*> members;
    for (const auto& [name, id, offset, width] : description->members) {
      llvm::DIType* held = type(id);
      const auto flags = llvm::DINode::FlagZero;
      members.push_back(
          width != 0
              ? builder_.createBitFieldMemberType(record, name, nullptr, 0, width, offset, 0, flags, held)
              : builder_.createMemberType(record, name, nullptr, 0, 0, 0, offset, flags, held));
    }
    builder_.replaceArrays(record, builder_.getOrCreateArray(members));
  }
  builder_.finalize();
}

llvm::DISubprogram* DebugInfo::describeFunction(const em::Procedure& procedure, llvm::Function& function) {
  for (const em::Line& line : procedure.code) {
    const auto description = mes::read<mes::DebugProcedure>(module_, line);
    if (!description) continue;
    llvm::DIFile* source = file(description->file);
    const auto lineNumber = description->line;
    function.setSubprogram(builder_.createFunction(
        source, description->name, "", source, lineNumber, nullptr, lineNumber, llvm::DINode::FlagPrototyped,
        llvm::DISubprogram::toSPFlags(function.hasLocalLinkage(), true, isOptimised_)));
    break;
  }
  return function.getSubprogram();
}

llvm::DISubroutineType* DebugInfo::signatureOf(const em::Procedure& procedure) {
  for (const em::Line& line : procedure.code) {
    const auto description = mes::read<mes::DebugProcedure>(module_, line);
    if (!description) continue;
    // A function may have been declared through a typedef.
    llvm::DIType* declared = type(description->type);
    while (const auto* derived = llvm::dyn_cast_or_null<llvm::DIDerivedType>(declared))
      declared = derived->getBaseType();
    if (auto* signature = llvm::dyn_cast_or_null<llvm::DISubroutineType>(declared)) return signature;
  }
  throw Error("the debugging type of a procedure is no function type");
}

llvm::DILocalVariable* DebugInfo::describeLocal(const mes::DebugVariable& variable, llvm::DILocalScope* scope,
                                                unsigned argumentNumber, const DebugPlace& place,
                                                BasicBlock* entry) {
  const std::string_view name = variable.name;
  llvm::DIFile* source = file(variable.file);
  const auto line = variable.line;
  llvm::DIType* held = type(variable.type);
  llvm::DILocalVariable* described =
      argumentNumber != 0
          ? builder_.createParameterVariable(scope, name, argumentNumber, source, line, held, true)
          : builder_.createAutoVariable(scope, name, source, line, held, true,
                                        name.starts_with(em::arrayLengthPrefix) ? llvm::DINode::FlagArtificial
                                                                                : llvm::DINode::FlagZero);
  // A variable may be a part of a slot.
  llvm::APInt offset(entry->getDataLayout().getIndexSizeInBits(0), 0);
  Value* slot = place.address->stripAndAccumulateConstantOffsets(entry->getDataLayout(), offset, true);
  llvm::SmallVector<std::uint64_t> operations;
  llvm::DIExpression::appendOffset(operations, offset.getSExtValue());
  operations.append(operationsFor(place));
  if (variable.isIndirect && home_.pointerBase) {
    operations.append(
        {dwarf::DW_OP_deref_size, module_.pointerSize, dwarf::DW_OP_plus_uconst, *home_.pointerBase});
  } else if (variable.isIndirect) {
    operations.push_back(dwarf::DW_OP_deref);
  }
  builder_.insertDeclare(slot, described, builder_.createExpression(operations),
                         llvm::DILocation::get(entry->getContext(), line, 0, scope), entry);
  return described;
}

void DebugInfo::describeGlobal(const mes::DebugVariable& variable, llvm::DIScope* scope) {
  if (!variable.isStatic()) throw Error("a variable outside a procedure is described as a local");
  const DebugPlace place = home_.placeOfGlobal(variable.place.index);
  if (place.address == nullptr) return;
  auto* global = llvm::cast<llvm::GlobalVariable>(place.address);
  global->addDebugInfo(builder_.createGlobalVariableExpression(
      scope, variable.name, "", file(variable.file), variable.line, type(variable.type), place.isLocal, true,
      builder_.createExpression(operationsFor(place))));
}

llvm::DIFile* DebugInfo::file(std::string_view name) {
  return builder_.createFile(fileNames_.apply(name), folder_);
}

llvm::DIType* DebugInfo::type(std::int64_t id) {
  const auto description = descriptions_.find(id);
  if (description == descriptions_.end()) return nullptr;
  // The entry is null while its type is being made, so that a malformed cycle ends.
  if (types_.try_emplace(id).second) {
    llvm::DIType* created = createType(description->second);
    types_[id].reset(created);
  }
  return types_[id];
}

llvm::DIType* DebugInfo::createType(const mes::DebugType& description) {
  const DebugKind kind = description.kind;
  const std::string_view name = description.name;
  const std::uint64_t bits = bitsOfType(description);
  for (const auto& [basicKind, encoding] : encodings) {
    if (kind == basicKind) return builder_.createBasicType(name, bits, encoding);
  }
  if (kind == DebugKind::Struct || kind == DebugKind::Union) return createRecord(description);
  if (kind == DebugKind::Enum) return createEnumeration(description);
  if (kind == DebugKind::Function) return createFunctionType(description);

  llvm::DIType* base = type(description.base);
  if (kind == DebugKind::Pointer && home_.pointerBase)
    return offsetPointerType(builder_, unit_, base, bits, *home_.pointerBase);
  if (kind == DebugKind::Pointer) return builder_.createPointerType(base, bits);
  if (kind == DebugKind::Const) return builder_.createQualifiedType(dwarf::DW_TAG_const_type, base);
  if (kind == DebugKind::Volatile) return builder_.createQualifiedType(dwarf::DW_TAG_volatile_type, base);
  if (kind == DebugKind::Typedef) return builder_.createTypedef(base, name, nullptr, 0, unit_);
  assert(kind == DebugKind::Array);
  const auto length = lengths_.find(fmt::format("{}{}", em::arrayLengthPrefix, description.id));
  llvm::Metadata* range = length != lengths_.end() ? builder_.getOrCreateSubrange(0, length->second)
                                                   : builder_.getOrCreateSubrange(0, description.length);
  return builder_.createArrayType(bits, 0, base, builder_.getOrCreateArray(range));
}

llvm::DIType* DebugInfo::createRecord(const mes::DebugType& description) {
  const unsigned tag =
      description.kind == DebugKind::Union ? dwarf::DW_TAG_union_type : dwarf::DW_TAG_structure_type;
  const std::string_view name = description.name;
  if (description.size < 0) return builder_.createForwardDecl(tag, name, unit_, nullptr, 0);
  llvm::DICompositeType* draft = builder_.createReplaceableCompositeType(
      tag, name, unit_, nullptr, 0, 0, bitsOfType(description), 0, llvm::DINode::FlagZero);
  llvm::DICompositeType* record = llvm::MDNode::replaceWithDistinct(llvm::TempDICompositeType(draft));
  emptyRecords_.emplace_back(record, &description);
  return record;
}

llvm::DIType* DebugInfo::createEnumeration(const mes::DebugType& description) {
  std::vector<llvm::Metadata*> constants;
  constants.reserve(description.enumerators.size());
  for (const auto& [name, value] : description.enumerators)
    constants.push_back(builder_.createEnumerator(name, value));
  return builder_.createEnumerationType(unit_, description.name, nullptr, 0, bitsOfType(description), 0,
                                        builder_.getOrCreateArray(constants), type(description.base));
}

llvm::DIType* DebugInfo::createFunctionType(const mes::DebugType& description) {
  std::vector<llvm::Metadata*> types{type(description.base)};
  for (const em::DebugTypeId parameter : description.parameters) types.push_back(type(parameter));
  return builder_.createSubroutineType(builder_.getOrCreateTypeArray(types));
}

}  // namespace cem::native
