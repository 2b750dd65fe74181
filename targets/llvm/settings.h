#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "em/messages/requests.h"
#include "utils/support/prefix_map.h"

namespace cem::native {

enum class Product : std::uint8_t { Ir, Assembly, Object };

enum class Placement : std::uint8_t {
  Fixed,       ///< For an executable at a fixed address.
  Executable,  ///< For a position-independent executable.
  Library,     ///< For a shared library too.
};

/// What the command line of cem-llvm asks for.
struct Settings {
  struct Input {
    std::string path;
    std::string name;
    bool isLibrary = false;
  };

  /// Throws Error on a bad option.
  static Settings parse(std::span<const char* const> arguments);
  /// The text of `--help`.
  static std::string describe();

  [[nodiscard]] bool optimises() const { return level != '0'; }

  std::vector<Input> inputs;
  std::string output = "-";
  Product product = Product::Ir;
  char level = '0';  ///< What follows `-O`.
  Placement placement = Placement::Executable;
  std::string processor;  ///< Empty for the architecture's baseline.
  std::string tunedFor;
  std::string features;  ///< In LLVM's form, such as `+avx2,-fma`.
  std::string defaultVisibility = "default";
  bool describesSource = false;
  bool keepsFramePointer = false;
  bool knowsLibrary = true;      ///< Calls of the C library's names may be optimised by their meaning.
  bool keepsNullChecks = false;  ///< A pointer may be null even after it has been followed.
  bool inlines = true;
  bool outlines = true;                       ///< For size, sequences that recur may become subroutines.
  std::vector<std::string> unknownFunctions;  ///< Exceptions to `knowsLibrary`.
  em::Requests requests;                      ///< With those of the module, once it is read.
  PrefixMap debugFileNames;
  bool keepsBitcode = false;
  bool mergesObjects = false;
  bool separatesFunctions = false;
  bool separatesData = false;
  std::string tracefile;  ///< Empty for no coverage.
  bool reportsMemory = false;
  bool wantsHelp = false;
  std::string machineToDescribe{};  ///< Of `--features-of`.

  // What applies to the inputs that follow.
  std::string nextName;
  bool readsLibrary = false;
};

}  // namespace cem::native
