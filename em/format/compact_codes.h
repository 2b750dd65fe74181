#pragma once

// The bytes of compact EM, other than the opcodes.

#include <cstdint>
#include <string_view>

namespace cem::em::compact {

constexpr std::string_view magic{"\xad\0", 2};

/// At the start of a line, the codes from here on define the first instruction labels.
constexpr std::int64_t firstShortLabel = 180;
constexpr std::int64_t shortLabelCount = 60;

/// In an argument, the codes below `Code::Label1` are the constants from minus this on.
constexpr std::int64_t shortConstantBias = 120;

/// The greatest N that ACK reads in `.N`. Others are written as names.
constexpr std::uint32_t greatestDataNumber = 32767;

/// A digit in a name is the count of bytes that follow, with the least significant first.
enum class Code : std::uint8_t {
  Label1 = 240,
  Label2,
  DataNumber1,
  DataNumber2,
  DataName,  ///< A string, which is a constant and that many bytes.
  Constant2,
  Constant4,
  Constant8,
  DataOffset,  ///< A data label and a constant.
  ProcedureName,
  String,
  Signed,  ///< A size, and a string of digits.
  Unsigned,
  Float,
  WideLabel,  ///< Our own: a constant, for an instruction label that two bytes cannot hold.
  End,        ///< Ends a list, or stands for an argument that is left out.
};

}  // namespace cem::em::compact
