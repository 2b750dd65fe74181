#include "em/messages/property.h"

#include <array>

namespace cem::em {
namespace {

struct PropertyRow {
  PropertyKind kind;
  std::string_view spelling;
  PropertyValue value = PropertyValue::None;
};

constexpr std::array<PropertyRow, propertyKindCount> propertyRows{{
    {PropertyKind::Weak, "weak"},
    {PropertyKind::Used, "used"},
    {PropertyKind::NoReturn, "noreturn"},
    {PropertyKind::ReturnsTwice, "returns_twice"},
    {PropertyKind::Inline, "inline"},
    {PropertyKind::AlwaysInline, "always_inline"},
    {PropertyKind::NoInline, "noinline"},
    {PropertyKind::Cold, "cold"},
    {PropertyKind::Const, "const"},
    {PropertyKind::Pure, "pure"},
    {PropertyKind::Malloc, "malloc"},
    {PropertyKind::Thread, "thread"},
    {PropertyKind::Common, "common"},
    {PropertyKind::Align, "align", PropertyValue::Alignment},
    {PropertyKind::Size, "size", PropertyValue::Count},
    {PropertyKind::Constructor, "constructor", PropertyValue::Count},
    {PropertyKind::Destructor, "destructor", PropertyValue::Count},
    {PropertyKind::Visibility, "visibility", PropertyValue::Text},
    {PropertyKind::Section, "section", PropertyValue::Text},
    {PropertyKind::Alias, "alias", PropertyValue::Name},
    {PropertyKind::Retain, "retain"},
    {PropertyKind::Indirect, "ifunc"},
    {PropertyKind::StackProtector, "stack_protect"},
    {PropertyKind::NoStackProtector, "no_stack_protector"},
    {PropertyKind::NoInstrumentation, "no_instrument_function"},
    {PropertyKind::FloatEnvironment, "float_environment"},
    {PropertyKind::OwnAlign, "own_align", PropertyValue::Alignment},
    {PropertyKind::SizeArgument, "size_argument", PropertyValue::Count},
    {PropertyKind::CountArgument, "count_argument", PropertyValue::Count},
    {PropertyKind::ThreadModel, "tls_model", PropertyValue::Text},
    {PropertyKind::Version, "symver", PropertyValue::Text},
    {PropertyKind::Address, "address", PropertyValue::Count},
    {PropertyKind::Naked, "naked"},
    {PropertyKind::Handler, "handler", PropertyValue::Text},
    {PropertyKind::RealignsStack, "force_align_arg_pointer"},
}};

constexpr const PropertyRow& rowOf(PropertyKind kind) { return propertyRows[static_cast<std::size_t>(kind)]; }

static_assert(std::ranges::all_of(propertyRows,
                                  [](const PropertyRow& row) { return &rowOf(row.kind) == &row; }),
              "the rows are in the order of PropertyKind");

constexpr auto propertySpellings = [] {
  std::array<std::string_view, propertyKindCount> spellings{};
  std::ranges::transform(propertyRows, spellings.begin(), &PropertyRow::spelling);
  return spellings;
}();

}  // namespace

std::string_view spellingOf(PropertyKind kind) { return rowOf(kind).spelling; }

PropertyValue valueTakenBy(PropertyKind kind) { return rowOf(kind).value; }

namespace mes {

Property Property::from(Arguments& arguments) {
  Property property{arguments.symbol(), propertyRows[arguments.word(propertySpellings, "property")].kind};
  switch (rowOf(property.kind).value) {
    case PropertyValue::None: break;
    case PropertyValue::Alignment: property.amount = arguments.alignment(); break;
    case PropertyValue::Count: property.amount = arguments.count(); break;
    case PropertyValue::Text: property.text = arguments.text(); break;
    case PropertyValue::Name: property.target = arguments.symbol(); break;
  }
  return property;
}

Line write(Module& module, const Property& property) {
  const PropertyRow& row = rowOf(property.kind);
  const auto withValue = [&](const auto&... value) {
    return compose(module, Property::number, module.operandOf(property.symbol), module.string(row.spelling),
                   value...);
  };
  switch (row.value) {
    case PropertyValue::None: return withValue();
    case PropertyValue::Text: return withValue(module.string(property.text));
    case PropertyValue::Name: return withValue(module.operandOf(property.target));
    default: return withValue(Operand::integer(property.amount));
  }
}

}  // namespace mes
}  // namespace cem::em
