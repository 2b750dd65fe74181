#pragma once

// The `mes` lines and reserved procedures of docs/em-messages.md.

#include <cstdint>
#include <string_view>

namespace cem::em {

enum class Message : std::uint8_t {
  Error = 0,
  NoOptimisation = 1,
  Sizes = 2,
  Register = 3,
  UsesFloats = 5,
  ParameterBytes = 9,
  NonLocalGotoTarget = 11,
  DebuggerSymbol = 12,
  DebuggerPlace = 13,

  Model = 100,
  MemorySlot = 101,
  Signature = 102,
  Volatile = 103,
  Unaligned = 104,
  DynamicStack = 105,
  Position = 106,
  Property = 107,
  Likely = 108,
  PackedData = 109,
  DebugType = 110,
  DebugProcedure = 111,
  DebugVariable = 112,
  DebugScope = 113,
  Wrapping = 114,
  Collectable = 115,
  DeviceMemory = 120,
  Checked = 125,
  StaticObject = 126,
  LocalObject = 127,
  LocalUse = 128,
  Remark = 129,
  SourceFolder = 135,
  CoveredLine = 136,
  Count = 137,
  CodeRequest = 140,
  TailCall = 141,
  ForbiddenCall = 142,
  SlotInUse = 143,
  OnUnwind = 144,
  Assembly = 145,
  Features = 146,
  SeventhEdition = 160,
};

/// The third argument of a Register message.
enum class RegisterClass : std::uint8_t { Any = 0, LoopIndex = 1, Pointer = 2, Float = 3 };

/// Starts the name of each procedure that a back end provides itself.
constexpr std::string_view intrinsicPrefix = "__cem_";

}  // namespace cem::em
