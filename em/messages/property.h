#pragma once

// `mes 107`, which gives a procedure or a data label one property. To add a property, add an enumerator here
// and a row to the table in property.cpp.

#include "em/messages/mes.h"

namespace cem::em {

enum class PropertyKind : std::uint8_t {
  Weak,
  Used,
  NoReturn,
  ReturnsTwice,
  Inline,
  AlwaysInline,
  NoInline,
  Cold,
  Const,
  Pure,
  Malloc,
  Thread,
  Common,
  Align,
  Size,
  Constructor,
  Destructor,
  Visibility,
  Section,
  Alias,
  Retain,
  Indirect,
  StackProtector,
  NoStackProtector,
  NoInstrumentation,
  FloatEnvironment,
  OwnAlign,
  SizeArgument,
  CountArgument,
  ThreadModel,
  Version,
  Address,
  Naked,
  Handler,
  RealignsStack,
};

constexpr std::size_t propertyKindCount = static_cast<std::size_t>(PropertyKind::RealignsStack) + 1;

enum class PropertyValue : std::uint8_t { None, Alignment, Count, Text, Name };

std::string_view spellingOf(PropertyKind kind);
PropertyValue valueTakenBy(PropertyKind kind);

namespace mes {

/// The kind decides which of the three values it has, if any.
struct Property {
  static constexpr Message number = Message::Property;
  static Property from(Arguments& arguments);
  bool operator==(const Property&) const = default;

  SymbolId symbol = noSymbol;
  PropertyKind kind{};
  std::int64_t amount = 0;     ///< Bytes, or a priority.
  std::string_view text{};     ///< A visibility, or a section's name.
  SymbolId target = noSymbol;  ///< Of an alias.
};

Line write(Module& module, const Property& property);

}  // namespace mes
}  // namespace cem::em
