#include "targets/x86_64/debug/debug_info.h"

#include <charconv>
#include <filesystem>

namespace cem::x86_64 {
namespace {

using dwarf::Attribute;
using dwarf::Form;
using dwarf::Operation;

constexpr std::uint16_t usualDwarfVersion = 5;
/// From version 5 on, the list of ranges follows a header of this size.
constexpr std::int64_t rangesHeaderSize = 12;

std::string currentFolder() {
  std::error_code ignored;
  return std::filesystem::current_path(ignored).string();
}

}  // namespace

DebugInfo::DebugInfo(Object& object)
    : object_(object),
      version_(object.requests.has(em::Request::DwarfVersion)
                   ? static_cast<std::uint16_t>(object.requests[em::Request::DwarfVersion])
                   : usualDwarfVersion),
      folder_(object.settings.debugFileNames.apply(currentFolder())) {
  constexpr int compileUnit = 1;
  constexpr int languageC11 = 0x1D;
  const auto pointInto = [](Contents& from, const Table& table, std::int64_t offset = 0) {
    from.refer(wordSize, R_X86_64_32, table.index, offset, Relocation::Target::Table);
  };
  information_.bytes.addGap();
  information_.bytes.put(version_);
  if (version_ >= 5) information_.bytes.add({compileUnit, pointerSize});
  pointInto(information_, abbreviations_);
  if (version_ < 5) information_.bytes.add({pointerSize});

  entries_.start(dwarf::Tag::CompileUnit)
      .text(Attribute::Producer, "cem")
      .number(Attribute::Language, languageC11);
  entries_.name(object.settings.debugFileNames.apply(object.module.name)).text(Attribute::CompDir, folder_);
  pointInto(entries_.add(Attribute::StmtList, Form::SecOffset), lineTable_);
  entries_.add(Attribute::LowPc, Form::Addr).bytes.put(std::uint64_t{0});
  pointInto(entries_.add(Attribute::Ranges, Form::SecOffset), ranges_, version_ >= 5 ? rangesHeaderSize : 0);
  entries_.endWithChildren();
}

void DebugInfo::startProcedure(SymbolId procedure) {
  procedure_ = procedure;
  lines_.startProcedure(procedure);
}

void DebugInfo::read(const em::Line& line, const Frame& frame) {
  const em::Module& module = object_.module;
  if (const auto procedure = mes::read<mes::DebugProcedure>(module, line))
    return describeProcedure(*procedure);
  if (scopes_.empty()) decline("a procedure that is not described");
  if (const auto position = mes::read<mes::Position>(module, line)) return lines_.add(*position);
  if (const auto variable = mes::read<mes::DebugVariable>(module, line))
    return variable->isStatic() ? describeStatic(*variable) : describeLocal(*variable, frame);
  if (const auto scope = mes::read<mes::DebugScope>(module, line); scope && !scope->opens)
    return closeScope();
  entries_.start(dwarf::Tag::LexicalBlock);
  openScope(object_.pool.bytes.size());
}

void DebugInfo::finishProcedure() {
  while (!scopes_.empty()) closeScope();
  lines_.finishProcedure();
}

Entries& DebugInfo::addName(const mes::DebugName& named) {
  return entries_.name(named.name)
      .number(Attribute::DeclFile, lines_.numberOf(named.file))
      .number(Attribute::DeclLine, named.line);
}

void DebugInfo::describeProcedure(const mes::DebugProcedure& procedure) {
  const Symbol& symbol = object_.symbols[procedure_];
  lines_.setHeading(lines_.numberOf(procedure.file), procedure.line);
  procedures_.push_back({procedure_, entries_.start(dwarf::Tag::Subprogram).postponeType(), procedure.type});
  addName(procedure).flag(Attribute::Prototyped).flag(Attribute::External, !symbol.isInternal);
  entries_.expression(Attribute::FrameBase, [](Contents& steps) { steps.bytes.put(Operation::Reg6); });
  openScope(symbol.start);
}

void DebugInfo::openScope(std::uint32_t start) {
  entries_.add(Attribute::LowPc, Form::Addr)
      .addOwnAddress(procedure_, start - object_.symbols[procedure_].start);
  scopes_.push_back({start, entries_.add(Attribute::HighPc, Form::Data4).bytes.addGap()});
  entries_.endWithChildren();
}

void DebugInfo::closeScope() {
  information_.bytes.patch(scopes_.back().sizeGap, object_.pool.bytes.size() - scopes_.back().start);
  scopes_.pop_back();
  entries_.endChildren();
}

void DebugInfo::describeLocal(const mes::DebugVariable& variable, const Frame& frame) {
  const Slot& slot = frame.slotAt(variable.place.value);
  if (variable.name.starts_with(em::arrayLengthPrefix)) {
    em::DebugTypeId array = 0;
    std::from_chars(variable.name.begin() + em::arrayLengthPrefix.size(), variable.name.end(), array);
    lengths_[array] = slot.displacement;
    return;
  }
  const std::int64_t inside = variable.place.value - slot.offset;
  if (slot.isOveraligned() && inside != 0) decline("a variable in an overaligned slot");
  entries_.start(variable.isParameter() ? dwarf::Tag::FormalParameter : dwarf::Tag::Variable);
  addName(variable).type(variable.type).expression(Attribute::Location, [&](Contents& steps) {
    steps.bytes.put(Operation::Fbreg);
    steps.bytes.addSigned(slot.displacement + (slot.isOveraligned() ? slot.alignment - 1 : inside));
    if (slot.isOveraligned()) {
      steps.bytes.put(Operation::Consts);
      steps.bytes.addSigned(-slot.alignment);
      steps.bytes.put(Operation::And);
    }
    if (variable.isIndirect) steps.bytes.put(Operation::Deref);
  });
  entries_.end();
}

void DebugInfo::describeStatic(const mes::DebugVariable& variable) {
  const SymbolId id = variable.place.index;
  const Symbol& symbol = object_.symbols[id];
  entries_.start(dwarf::Tag::Variable);
  addName(variable).type(variable.type).flag(Attribute::External, !symbol.isInternal);
  entries_.expression(Attribute::Location, [&](Contents& steps) {
    steps.bytes.put(symbol.isThreadLocal ? Operation::Const8u : Operation::Addr);
    if (!symbol.isThreadLocal) return steps.addOwnAddress(id);
    steps.refer(pointerSize, R_X86_64_DTPOFF64, id);
    steps.bytes.put(Operation::GnuPushTlsAddress);
  });
  entries_.end();
}

/// Each procedure has a range of its own, since it may yet get a section of its own.
void DebugInfo::writeRanges() {
  constexpr int startAndLength = 7;
  Bytes& bytes = ranges_.bytes;
  if (version_ < 5) {
    for (const Procedure& procedure : procedures_) {
      ranges_.addOwnAddress(procedure.symbol);
      ranges_.addOwnAddress(procedure.symbol,
                            static_cast<std::int64_t>(object_.symbols[procedure.symbol].size));
    }
    return bytes.padTo(bytes.size() + (2 * pointerSize));
  }
  const std::uint32_t length = bytes.addGap();
  bytes.put(version_);
  bytes.add({pointerSize});
  bytes.padTo(rangesHeaderSize);
  for (const Procedure& procedure : procedures_) {
    bytes.add({startAndLength});
    ranges_.addOwnAddress(procedure.symbol);
    bytes.addUnsigned(object_.symbols[procedure.symbol].size);
  }
  bytes.add({0});
  bytes.patchLength(length);
}

void DebugInfo::finish() {
  for (const Procedure& procedure : procedures_)
    entries_.supplyType(procedure.entry, resultOf(procedure.type));
  entries_.endChildren();
  entries_.finish();
  information_.bytes.patchLength(0);
  lines_.write(lineTable_, version_, folder_);
  writeRanges();
}

}  // namespace cem::x86_64
