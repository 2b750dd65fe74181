#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "targets/interpreter/machine.h"

namespace cem::interpreter {

/// Carries out one instruction that has no handler, as a plain stack machine would: those on sets, arrays and
/// registers, and those whose sizes or tables only the running program knows.
class RareInstruction {
 public:
  explicit RareInstruction(Machine& machine);
  void execute();

 private:
  using Bytes = std::span<std::uint8_t>;

  bool executeOnSet();
  bool executeOnMemory();
  bool executeOnMachine();
  void indexArray();
  void checkRange();
  void splitReal();
  void jumpByCase();
  void loadRegister();
  void storeRegister();
  void callMonitor();
  void loadObject(std::uint64_t address, std::uint64_t size);
  void storeObject(std::uint64_t address, std::uint64_t size);

  void moveTop(std::int64_t distance);
  Bytes push(std::uint64_t size);
  Bytes pop(std::uint64_t size);
  void pushInteger(std::uint64_t value, unsigned size);
  std::uint64_t popUnsigned(unsigned size);
  std::int64_t popSigned(unsigned size) { return signedValue(popUnsigned(size), size); }
  void pushPointer(std::uint64_t address) { pushInteger(unsignedValue(address, pointer_), pointer_); }
  std::uint64_t popPointer() { return popUnsigned(pointer_); }

  Machine& machine_;
  const Machine::Frame frame_;
  const em::Opcode opcode_;
  const unsigned word_;
  const unsigned pointer_;
  std::int64_t operand_;
  std::uint8_t* top_;
  std::optional<Fault> fault_;  ///< Raised once the instruction is complete, so that the program can go on.
};

}  // namespace cem::interpreter
