#pragma once

// The numbers of the DWARF standard that this folder uses, under the standard's names without their prefixes.

#include <cstdint>

namespace cem::x86_64::dwarf {

// clang-format off
enum class Tag : std::uint8_t {
  ArrayType = 0x01, EnumerationType = 0x04, FormalParameter = 0x05, LexicalBlock = 0x0B, Member = 0x0D,
  PointerType = 0x0F, CompileUnit = 0x11, StructureType = 0x13, SubroutineType = 0x15, Typedef = 0x16,
  UnionType = 0x17, SubrangeType = 0x21, BaseType = 0x24, ConstType = 0x26, Enumerator = 0x28, Subprogram = 0x2E,
  Variable = 0x34, VolatileType = 0x35,
};

enum class Attribute : std::uint8_t {
  Location = 0x02, Name = 0x03, ByteSize = 0x0B, BitSize = 0x0D, StmtList = 0x10, LowPc = 0x11, HighPc = 0x12,
  Language = 0x13, CompDir = 0x1B, ConstValue = 0x1C, Producer = 0x25, Prototyped = 0x27, Count = 0x37,
  DataMemberLocation = 0x38, DeclColumn = 0x39, DeclFile = 0x3A, DeclLine = 0x3B, Declaration = 0x3C, Encoding = 0x3E, External = 0x3F,
  FrameBase = 0x40, Type = 0x49, Ranges = 0x55, DataBitOffset = 0x6B,
};

enum class Form : std::uint8_t {
  Addr = 0x01, Data4 = 0x06, String = 0x08, Sdata = 0x0D, Udata = 0x0F, Ref4 = 0x13, SecOffset = 0x17, Exprloc = 0x18,
  FlagPresent = 0x19,
};

enum class Encoding : std::uint8_t {
  Boolean = 2, ComplexFloat = 3, Float = 4, Signed = 5, SignedChar = 6, Unsigned = 7, UnsignedChar = 8,
};

enum class Operation : std::uint8_t {
  Addr = 0x03, Deref = 0x06, Const8u = 0x0E, Consts = 0x11, And = 0x1A, Reg6 = 0x56, Fbreg = 0x91, GnuPushTlsAddress = 0xE0,
};

enum class LineOperation : std::uint8_t {
  Extended = 0, Copy = 1, AdvancePc = 2, AdvanceLine = 3, SetFile = 4, SetColumn = 5, SetPrologueEnd = 10, FirstSpecial = 13,
};

enum class ExtendedLineOperation : std::uint8_t { EndSequence = 1, SetAddress = 2 };

/// The last two have an operand in their low six bits.
enum class FrameOperation : std::uint8_t {
  AdvanceLoc1 = 0x02, AdvanceLoc4 = 0x04, RememberState = 0x0A, RestoreState = 0x0B, DefCfa = 0x0C, DefCfaRegister = 0x0D,
  DefCfaOffset = 0x0E, AdvanceLoc = 0x40, Offset = 0x80,
};
// clang-format on

}  // namespace cem::x86_64::dwarf
