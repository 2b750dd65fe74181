// Monitor calls on floating-point numbers: conversion, the environment and mathematics.
#include <array>
#include <cctype>
#include <cfenv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "targets/runtime/monitor/services.h"

namespace cem {
namespace {

double nextFloatAfter(double from, double towards) {
  return std::nexttoward(static_cast<float>(from), towards);
}

// Both tables are in the order of MonitorCall.
constexpr std::array<UnaryFunction, MonitorTrunc - MonitorAcos + 1> unaryFunctions{
    acos, acosh,     asin, asinh, atan, atanh, cbrt,   ceil, cos,   cosh,   erf,
    erfc, exp,       exp2, expm1, fabs, floor, lgamma, log,  log10, log1p,  log2,
    logb, nearbyint, rint, round, sin,  sinh,  sqrt,   tan,  tanh,  tgamma, trunc};
constexpr std::array<BinaryFunction, MonitorRemainder - MonitorAtan2 + 1> binaryFunctions{
    atan2, copysign, fmod, hypot, nextafter, nextFloatAfter, pow, remainder};

MonitorReply formatReal(MonitorRequest& request) {
  const auto buffer = request.buffer(MemoryAccess::Write);
  const auto conversion = static_cast<char>(request.integer());
  const bool alternate = request.integer() != 0;
  const int precision = request.integer();
  if (conversion == '\0' || std::strchr("aAeEfFgG", conversion) == nullptr) {
    return failedWith(EINVAL);
  }
  // The flag '-' stands in where '#' is not wanted: without a width it does nothing.
  const std::array format{'%', alternate ? '#' : '-', '.', '*', conversion, '\0'};
  return hostReply(std::snprintf(reinterpret_cast<char*>(buffer.data()), buffer.size(), format.data(),
                                 precision, request.real()));
}

/// The text at `address`, checked only as far as a numeral could reach: it may be one of many in a long
/// string.
const char* numeralAt(std::uint64_t address, MonitorRequest& request) {
  const auto byteAt = [&](std::uint64_t at) { return static_cast<int>(request.load(at, 1)); };
  std::uint64_t end = address;
  while (std::isspace(byteAt(end)) != 0) ++end;
  for (bool takesSign = true;; ++end) {
    const int byte = std::tolower(byteAt(end));
    const std::string_view marks = takesSign ? "._()+-" : "._()";
    if (std::isalnum(byte) == 0 && marks.find(static_cast<char>(byte)) == std::string_view::npos) break;
    takesSign = byte == 'e' || byte == 'p';
  }
  const auto bytes = request.bytesAt(address, 1, MemoryAccess::Read);
  return request.faulted() ? "" : reinterpret_cast<const char*>(bytes.data());
}

double parseReal(MonitorRequest& request) {
  const std::uint64_t address = request.address();
  const char* text = numeralAt(address, request);
  const std::uint64_t endAddress = request.address();
  char* end = nullptr;
  const bool isFloat = request.integer() == sizeof(float);
  const double value = isFloat ? std::strtof(text, &end) : std::strtod(text, &end);
  if (endAddress != 0) {
    request.store(endAddress, request.sizes().pointer, {std::int64_t(address) + (end - text)});
  }
  return value;
}

MonitorReply changeRounding(int mode) {
  constexpr std::array modes{FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
  MonitorReply previous;
  for (int index = 0; index < int(modes.size()); ++index) {
    if (modes[index] == std::fegetround()) previous.value = index;
  }
  if (mode < -1 || mode >= int(modes.size())) return failedWith(EINVAL);
  if (mode >= 0) std::fesetround(modes[mode]);
  return previous;
}

MonitorReply changeExceptions(MonitorRequest& request) {
  // Indexed by the number of the program's bit.
  constexpr std::array flags{FE_INVALID, 0, FE_DIVBYZERO, FE_OVERFLOW, FE_UNDERFLOW, FE_INEXACT};
  const unsigned toClear = request.unsignedInteger();
  const unsigned toRaise = request.unsignedInteger();
  MonitorReply raised;
  for (unsigned bit = 0; bit < flags.size(); ++bit) {
    if ((toClear >> bit & 1U) != 0) std::feclearexcept(flags[bit]);
    if ((toRaise >> bit & 1U) != 0) std::feraiseexcept(flags[bit]);
    if (std::fetestexcept(flags[bit]) != 0) raised.value |= 1U << bit;
  }
  return raised;
}

/// The functions whose parameters are not all doubles, or number three.
double evaluateIrregular(int number, MonitorRequest& request) {
  if (number == MonitorParseReal) return parseReal(request);
  const double first = request.real();
  if (number == MonitorLdexp) return std::ldexp(first, request.integer());
  if (number == MonitorFma) {
    const double second = request.real();
    const double third = request.real();
    // A result that is then narrowed would be rounded twice.
    if (request.sizes().real == sizeof(float))
      return std::fmaf(static_cast<float>(first), static_cast<float>(second), static_cast<float>(third));
    return std::fma(first, second, third);
  }
  int part = 0;
  const double result =
      number == MonitorFrexp ? std::frexp(first, &part) : std::remquo(first, request.real(), &part);
  request.store(request.address(), request.sizes().word, {part});
  return result;
}

/// Whether a result overflows or vanishes in a program whose double is the host's float.
bool exceedsFloat(double result) {
  const auto narrow = static_cast<float>(result);
  return narrow != result && (narrow == 0 || std::isinf(narrow));
}

}  // namespace

UnaryFunction unaryFunctionFor(int number) {
  return number >= MonitorAcos && number <= MonitorTrunc ? unaryFunctions[number - MonitorAcos] : nullptr;
}

BinaryFunction binaryFunctionFor(int number) {
  return number >= MonitorAtan2 && number <= MonitorRemainder ? binaryFunctions[number - MonitorAtan2]
                                                              : nullptr;
}

MonitorReply serveRealCall(int number, MonitorRequest& request) {
  if (number == MonitorFormatReal) return formatReal(request);
  if (number == MonitorRounding) return changeRounding(request.integer());
  if (number == MonitorExceptions) return changeExceptions(request);

  MonitorReply reply;
  errno = 0;
  if (const UnaryFunction unary = unaryFunctionFor(number)) {
    reply.real = unary(request.real());
  } else if (const BinaryFunction binary = binaryFunctionFor(number)) {
    const double first = request.real();
    reply.real = binary(first, request.real());
  } else if (number >= MonitorParseReal && number <= MonitorRemquo) {
    reply.real = evaluateIrregular(number, request);
  } else {
    return unknownCall(number);
  }
  reply.error = request.sizes().real == sizeof(float) && exceedsFloat(reply.real) ? ERANGE : errno;
  return reply;
}

}  // namespace cem
