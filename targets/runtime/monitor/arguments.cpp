// Copies a program's arguments and environment to its stack.
#include <algorithm>
#include <limits>

#include "targets/runtime/monitor/monitor.h"

namespace cem {
namespace {

/// A desktop's environment would take a large part of 64 KiB, so only this much of it is passed.
constexpr std::uint64_t smallEnvironmentSize = 2048;
constexpr std::uint64_t startStackAlignment = 16;

/// The strings of a null-terminated list that are no longer than `longest`.
struct StringSelection {
  const char* const* strings;
  std::uint64_t longest = std::numeric_limits<std::uint64_t>::max();

  template <typename Visit>
  void forEach(Visit visit) const {
    for (const char* const* string = strings; *string != nullptr; ++string) {
      const std::uint64_t length = std::strlen(*string);
      if (length <= longest) visit(*string, length + 1);
    }
  }

  [[nodiscard]] std::uint64_t count() const {
    std::uint64_t total = 0;
    forEach([&](const char*, std::uint64_t) { ++total; });
    return total;
  }

  /// The bytes taken by the table of pointers and the strings after it.
  [[nodiscard]] std::uint64_t size(unsigned pointerSize) const {
    std::uint64_t total = pointerSize;
    forEach([&](const char*, std::uint64_t size) { total += pointerSize + size; });
    return (total + startStackAlignment - 1) & -startStackAlignment;
  }

  void copyTo(std::uint8_t* memory, std::uint64_t table, unsigned pointerSize) const {
    std::uint64_t text = table + ((count() + 1) * pointerSize);
    forEach([&](const char* string, std::uint64_t size) {
      std::memcpy(memory + text, string, size);
      writeInteger(memory + table, pointerSize, text);
      table += pointerSize;
      text += size;
    });
    writeInteger(memory + table, pointerSize, 0);
  }
};

}  // namespace

std::optional<ProgramArguments> Monitor::pushArguments(const char* const* arguments,
                                                       const char* const* environment, std::uint64_t stackTop,
                                                       std::uint64_t stackLimit) {
  const StringSelection words{arguments};
  StringSelection variables{environment};
  if (sizes_.pointer <= sizeof(std::uint16_t)) {
    variables.longest = smallEnvironmentSize;
    while (variables.longest > 0 && variables.size(sizes_.pointer) > smallEnvironmentSize) {
      variables.longest -= 1 + (variables.longest / bitsInByte);
    }
  }

  constexpr std::uint64_t parametersSize = 2 * startStackAlignment;
  const std::uint64_t wordsSize = words.size(sizes_.pointer);
  const std::uint64_t variablesSize = variables.size(sizes_.pointer);
  // The Seventh Edition's shell writes to the last word of memory, for `ps` to read.
  stackTop = (stackTop - sizes_.pointer) & -startStackAlignment;
  if (stackLimit + wordsSize + variablesSize + parametersSize > stackTop) return std::nullopt;

  ProgramArguments result{.count = words.count(), .environment = stackTop - variablesSize};
  result.arguments = result.environment - wordsSize;
  result.stackPointer = result.arguments - parametersSize;
  variables.copyTo(memory_.base, result.environment, sizes_.pointer);
  words.copyTo(memory_.base, result.arguments, sizes_.pointer);

  const unsigned pointerSlot = std::max(sizes_.pointer, sizes_.word);
  std::uint8_t* parameters = memory_.base + result.stackPointer;
  writeInteger(parameters, sizes_.word, result.count);
  writeInteger(parameters + sizes_.word, pointerSlot, result.arguments);
  writeInteger(parameters + sizes_.word + pointerSlot, pointerSlot, result.environment);
  return result;
}

}  // namespace cem
