#include "targets/llvm/native/debug_info.h"

#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/Support/FileSystem.h>

#include <array>

#include "utils/support/error.h"

namespace cem::native {
namespace {

namespace dwarf = llvm::dwarf;
using em::Message;

constexpr unsigned dwarfVersion = 5;

// The positions of the messages' arguments.
enum TypeField : std::uint8_t { TypeId, TypeKind, TypeName, TypeSize, TypeBase, TypeDetails };
enum MemberField : std::uint8_t { MemberName, MemberType, MemberOffset, MemberWidth, MemberFields };
enum NameField : std::uint8_t { OwnName, OwnType, OwnFile, OwnLine, OwnPlace, OwnIndirection };
enum PositionField : std::uint8_t { PositionLine, PositionColumn, PositionFile };

constexpr auto encodings = std::to_array<std::pair<std::string_view, unsigned>>({
    {"signed", dwarf::DW_ATE_signed},
    {"unsigned", dwarf::DW_ATE_unsigned},
    {"char", dwarf::DW_ATE_signed_char},
    {"unsigned char", dwarf::DW_ATE_unsigned_char},
    {"bool", dwarf::DW_ATE_boolean},
    {"float", dwarf::DW_ATE_float},
    {"complex", dwarf::DW_ATE_complex_float},
});

std::uint64_t bitsOfType(const Annotation& description) {
  return std::max<std::int64_t>(description.integer(TypeSize), 0) * byteBits;
}

}  // namespace

DebugInfo::DebugInfo(HostModule& host, const Settings& settings, llvm::Module& output)
    : host_(host), module_(host.source()), builder_(output), isOptimised_(settings.optimises()) {
  llvm::SmallString<0> folder;
  if (!llvm::sys::fs::current_path(folder)) folder_ = folder.str();
  unit_ = builder_.createCompileUnit(dwarf::DW_LANG_C11, file(output.getSourceFileName()), "cem",
                                     isOptimised_, "", 0, "", llvm::DICompileUnit::FullDebug, 0, true, false,
                                     llvm::DICompileUnit::DebugNameTableKind::None);
  output.addModuleFlag(llvm::Module::Max, "Dwarf Version", dwarfVersion);
  output.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);

  for (const em::Line& line : module_.lines) {
    if (const auto description = Annotation::of(module_, line, Message::DebugType)) {
      descriptions_.insert_or_assign(description->integer(TypeId), *description);
    }
  }
  bool isInProcedure = false;
  for (const em::Line& line : module_.lines) {
    if (line.opcode == em::Opcode::Pro || line.opcode == em::Opcode::End) {
      isInProcedure = line.opcode == em::Opcode::Pro;
    }
    const auto variable = Annotation::of(module_, line, Message::DebugVariable);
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
  std::vector<llvm::DebugLoc> locations;
  for (const em::Line& line : procedure.code) {
    if (const auto position = Annotation::of(module_, line, Message::Position)) {
      if (position->size() > PositionFile) currentFile = file(position->text(PositionFile));
      llvm::DILocalScope* scope = scopes.back();
      if (scope->getFile() != currentFile) scope = builder_.createLexicalBlockFile(scope, currentFile);
      location = llvm::DILocation::get(builder.getContext(), position->integer(PositionLine),
                                       position->integer(PositionColumn), scope);
    } else if (const auto scope = Annotation::of(module_, line, Message::DebugScope)) {
      if (scope->integer(0) != 0) {
        scopes.push_back(builder_.createLexicalBlock(scopes.back(), currentFile, location.getLine(), 0));
      } else if (scopes.size() > 1) {
        scopes.pop_back();
      }
    } else if (const auto variable = Annotation::of(module_, line, Message::DebugVariable)) {
      if (variable->operand(OwnPlace).kind == em::OperandKind::Data) {
        describeGlobal(*variable, subprogram);
      } else {
        const std::int64_t offset = variable->integer(OwnPlace);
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
    for (std::size_t at = TypeDetails; at < description.size(); at += MemberFields) {
      const std::string_view name = description.text(at + MemberName);
      llvm::DIType* held = type(description.integer(at + MemberType));
      const std::uint64_t offset = description.integer(at + MemberOffset);
      const std::uint64_t width = description.integer(at + MemberWidth);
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
    const auto description = Annotation::of(module_, line, Message::DebugProcedure);
    if (!description) continue;
    auto* signature = llvm::dyn_cast_or_null<llvm::DISubroutineType>(type(description->integer(OwnType)));
    if (signature == nullptr) throw Error("the debugging type of a procedure is no function type");
    llvm::DIFile* source = file(description->text(OwnFile));
    const auto lineNumber = static_cast<unsigned>(description->integer(OwnLine));
    function.setSubprogram(builder_.createFunction(
        source, description->text(OwnName), "", source, lineNumber, signature, lineNumber,
        llvm::DINode::FlagPrototyped,
        llvm::DISubprogram::toSPFlags(function.hasLocalLinkage(), true, isOptimised_)));
    break;
  }
  return function.getSubprogram();
}

void DebugInfo::describeLocal(const Annotation& variable, llvm::DILocalScope* scope, unsigned argumentNumber,
                              Value* address, BasicBlock* entry) {
  const std::string_view name = variable.text(OwnName);
  llvm::DIFile* source = file(variable.text(OwnFile));
  const auto line = static_cast<unsigned>(variable.integer(OwnLine));
  llvm::DIType* held = type(variable.integer(OwnType));
  llvm::DILocalVariable* described =
      argumentNumber != 0
          ? builder_.createParameterVariable(scope, name, argumentNumber, source, line, held, true)
          : builder_.createAutoVariable(scope, name, source, line, held, true);
  std::vector<std::uint64_t> operations;
  if (variable.size() > OwnIndirection) operations.push_back(dwarf::DW_OP_deref);
  builder_.insertDeclare(address, described, builder_.createExpression(operations),
                         llvm::DILocation::get(entry->getContext(), line, 0, scope), entry);
}

void DebugInfo::describeGlobal(const Annotation& variable, llvm::DIScope* scope) {
  const em::SymbolId symbol = variable.symbol(OwnPlace);
  if (host_.data(symbol) == nullptr) return;
  auto* global = llvm::cast<llvm::GlobalVariable>(host_.global(symbol));
  global->addDebugInfo(builder_.createGlobalVariableExpression(
      scope, variable.text(OwnName), "", file(variable.text(OwnFile)), variable.integer(OwnLine),
      type(variable.integer(OwnType)), global->hasLocalLinkage()));
}

llvm::DIFile* DebugInfo::file(std::string_view name) { return builder_.createFile(name, folder_); }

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

llvm::DIType* DebugInfo::createType(const Annotation& description) {
  const std::string_view kind = description.text(TypeKind);
  const std::string_view name = description.text(TypeName);
  const std::uint64_t bits = bitsOfType(description);
  for (const auto& [spelling, encoding] : encodings) {
    if (kind == spelling) return builder_.createBasicType(name, bits, encoding);
  }
  if (kind == "struct" || kind == "union") return createRecord(description);
  if (kind == "enum") return createEnumeration(description);
  if (kind == "function") return createFunctionType(description);

  llvm::DIType* base = type(description.integer(TypeBase));
  if (kind == "pointer") return builder_.createPointerType(base, bits);
  if (kind == "const") return builder_.createQualifiedType(dwarf::DW_TAG_const_type, base);
  if (kind == "volatile") return builder_.createQualifiedType(dwarf::DW_TAG_volatile_type, base);
  if (kind == "typedef") return builder_.createTypedef(base, name, nullptr, 0, unit_);
  if (kind != "array") throw Error(fmt::format("there is no kind of debugging type '{}'", kind));
  llvm::Metadata* range = builder_.getOrCreateSubrange(0, description.integer(TypeDetails));
  return builder_.createArrayType(bits, 0, base, builder_.getOrCreateArray(range));
}

llvm::DIType* DebugInfo::createRecord(const Annotation& description) {
  const unsigned tag =
      description.text(TypeKind) == "union" ? dwarf::DW_TAG_union_type : dwarf::DW_TAG_structure_type;
  const std::string_view name = description.text(TypeName);
  if (description.integer(TypeSize) < 0) return builder_.createForwardDecl(tag, name, unit_, nullptr, 0);
  llvm::DICompositeType* draft = builder_.createReplaceableCompositeType(
      tag, name, unit_, nullptr, 0, 0, bitsOfType(description), 0, llvm::DINode::FlagZero);
  llvm::DICompositeType* record = llvm::MDNode::replaceWithDistinct(llvm::TempDICompositeType(draft));
  emptyRecords_.emplace_back(record, description);
  return record;
}

llvm::DIType* DebugInfo::createEnumeration(const Annotation& description) {
  std::vector<llvm::Metadata*> constants;
  for (std::size_t at = TypeDetails; at < description.size(); at += 2) {
    constants.push_back(builder_.createEnumerator(description.text(at), description.integer(at + 1)));
  }
  return builder_.createEnumerationType(unit_, description.text(TypeName), nullptr, 0,
                                        bitsOfType(description), 0, builder_.getOrCreateArray(constants),
                                        type(description.integer(TypeBase)));
}

llvm::DIType* DebugInfo::createFunctionType(const Annotation& description) {
  std::vector<llvm::Metadata*> types;
  for (std::size_t at = TypeBase; at < description.size(); ++at)
    types.push_back(type(description.integer(at)));
  return builder_.createSubroutineType(builder_.getOrCreateTypeArray(types));
}

}  // namespace cem::native
