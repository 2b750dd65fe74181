#pragma once

// The `mes` lines that speak to a native target's processor.

#include "em/messages/mes.h"

namespace cem::em::mes {

/// An `asm` outside any function.
struct Assembly {
  static constexpr Message number = Message::Assembly;
  static Assembly from(Arguments& arguments) { return {arguments.text()}; }
  bool operator==(const Assembly&) const = default;

  std::string_view text;
};

/// What the procedure that it stands in may use beyond the module's processor.
struct Features {
  static constexpr Message number = Message::Features;
  static Features from(Arguments& arguments) { return {arguments.text()}; }
  bool operator==(const Features&) const = default;

  std::string_view list;  ///< Such as `+avx2,-fma,arch=haswell`.
};

inline Line write(Module& module, const Assembly& assembly) {
  return compose(module, Assembly::number, module.string(assembly.text));
}

inline Line write(Module& module, const Features& features) {
  return compose(module, Features::number, module.string(features.list));
}

}  // namespace cem::em::mes
