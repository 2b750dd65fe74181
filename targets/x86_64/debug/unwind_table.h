#pragma once

#include "targets/x86_64/code/instructions.h"
#include "targets/x86_64/debug/dwarf.h"
#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {

/// Writes `.eh_frame`, which says for every instruction where the caller's registers are. Each call is about
/// the code at the end of the pool.
class UnwindTable {
 public:
  explicit UnwindTable(Object& object) : object_(object) {}

  void start(SymbolId procedure);
  void afterPushOfFramePointer();
  void afterNewFramePointer();
  void afterPushes(std::span<const Register> saved);
  /// Between a `leave` and its `ret`.
  void beforeReturn();
  void finish();

 private:
  void addCommonEntry();
  void add(dwarf::FrameOperation operation, std::initializer_list<int> operands = {});
  void addSaved(int registerNumber, int slot);
  void advanceTo(std::uint32_t address);
  void endEntry(std::uint32_t lengthGap);

  Object& object_;
  Contents* table_ = nullptr;
  Contents unwanted_;  ///< Takes the entries where no table is asked for.
  std::uint32_t lengthGap_ = 0;
  std::uint32_t sizeGap_ = 0;
  std::uint32_t start_ = 0;
  std::uint32_t described_ = 0;  ///< The address that the entry has reached.
};

}  // namespace cem::x86_64
