// The table has one common entry, with the state at a call, and then an entry for each procedure: a little
// program that changes the state as the address advances. Places count from the CFA, which is `rsp` before
// the call.

#include "targets/x86_64/debug/unwind_table.h"

namespace cem::x86_64 {
namespace {

using dwarf::FrameOperation;

// DWARF numbers the first eight registers in an order of its own.
constexpr int dwarfRbx = 3;
constexpr int dwarfRbp = 6;
constexpr int dwarfRsp = 7;
constexpr int dwarfReturnAddress = 16;
static_assert(dwarfRbx == static_cast<int>(Rbx));

}  // namespace

void UnwindTable::addCommonEntry() {
  constexpr int version = 1;
  constexpr int relativeFourBytes = 0x1B;
  Bytes& bytes = table_->bytes;
  const std::uint32_t length = bytes.addGap();
  bytes.add({0, 0, 0, 0, version});
  bytes.addString("zR");
  bytes.addUnsigned(1);
  bytes.addSigned(-std::int64_t{pointerSize});
  bytes.add({dwarfReturnAddress, 1, relativeFourBytes});
  add(FrameOperation::DefCfa, {dwarfRsp, pointerSize});
  addSaved(dwarfReturnAddress, 1);
  endEntry(length);
}

void UnwindTable::start(SymbolId procedure) {
  if (table_ == nullptr) {
    const bool isWanted = !object_.requests.has(em::Request::NoUnwindTables) ||
                          object_.requests.has(em::Request::Exceptions) || object_.settings.describesSource;
    table_ = isWanted ? &object_.table(".eh_frame", SHT_PROGBITS, SHF_ALLOC) : &unwanted_;
    addCommonEntry();
  }
  Bytes& bytes = table_->bytes;
  start_ = described_ = object_.pool.bytes.size();
  lengthGap_ = bytes.addGap();
  bytes.put(bytes.size());
  table_->refer(wordSize, R_X86_64_PC32, procedure, 0, Relocation::Target::Definition);
  sizeGap_ = bytes.addGap();
  bytes.add({0});
}

void UnwindTable::afterPushOfFramePointer() {
  advanceTo(object_.pool.bytes.size());
  add(FrameOperation::DefCfaOffset, {2 * pointerSize});
  addSaved(dwarfRbp, 2);
}

void UnwindTable::afterNewFramePointer() {
  advanceTo(object_.pool.bytes.size());
  add(FrameOperation::DefCfaRegister, {dwarfRbp});
}

void UnwindTable::afterPushes(std::span<const Register> saved) {
  if (saved.empty()) return;
  advanceTo(object_.pool.bytes.size());
  int slot = 2;
  for (const Register holder : saved) addSaved(static_cast<int>(holder), ++slot);
}

/// What was pushed stays readable, since nothing may write just below `rsp`.
void UnwindTable::beforeReturn() {
  advanceTo(object_.pool.bytes.size());
  add(FrameOperation::RememberState);
  add(FrameOperation::DefCfa, {dwarfRsp, pointerSize});
  advanceTo(described_ + 1);
  add(FrameOperation::RestoreState);
}

void UnwindTable::finish() {
  table_->bytes.patch(sizeGap_, object_.pool.bytes.size() - start_);
  endEntry(lengthGap_);
}

void UnwindTable::add(FrameOperation operation, std::initializer_list<int> operands) {
  table_->bytes.put(operation);
  table_->bytes.add(operands);
}

void UnwindTable::addSaved(int registerNumber, int slot) {
  table_->bytes.add({static_cast<int>(FrameOperation::Offset) | registerNumber, slot});
}

void UnwindTable::advanceTo(std::uint32_t address) {
  const std::uint32_t distance = address - std::exchange(described_, address);
  if (distance < 0x40)
    return table_->bytes.add({static_cast<int>(FrameOperation::AdvanceLoc) | static_cast<int>(distance)});
  if (distance < 0x100) return add(FrameOperation::AdvanceLoc1, {static_cast<int>(distance)});
  add(FrameOperation::AdvanceLoc4);
  table_->bytes.put(distance);
}

void UnwindTable::endEntry(std::uint32_t lengthGap) {
  table_->bytes.padTo(roundUp(table_->bytes.size(), pointerSize));
  table_->bytes.patchLength(lengthGap);
}

}  // namespace cem::x86_64
