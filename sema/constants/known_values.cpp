#include "sema/constants/known_values.h"

#include <algorithm>
#include <cmath>

#include "sema/builtins/library_functions.h"
#include "sema/constants/folding.h"

namespace cem {
namespace {

/// To keep an initialiser is to keep the trees of its declaration, which for large tables costs too much.
constexpr std::size_t mostKeptValues = 32;

bool isWorthKeeping(const Symbol& symbol, const Initializer& initializer) {
  return initializer.values.size() <= mostKeptValues || symbol.flags.has(Flag::Constexpr);
}

/// A bit-field counts as the first byte of its unit.
std::uint64_t endOf(const InitialValue& item) {
  return item.offset + (item.bitField != nullptr ? 1 : item.type->size);
}

Expr* knownCharacter(Sema& sema, const Expr* string, std::uint64_t offset, const Type* type) {
  if (!type->isInteger() || type->size != string->type->base->size) return nullptr;
  return sema.build.integer(string->as<StringExpr>().at(offset / type->size), type);
}

Expr* knownScalar(Sema& sema, const Initializer& whole, std::uint64_t offset, const Expr* object) {
  const Type* type = object->type->unqualified;
  const Member* field = object->bitField();
  bool isZero = true;
  for (const InitialValue& item : whole.values) {
    if (item.offset >= offset + type->size || endOf(item) <= offset) continue;
    if (item.value->is(ExprKind::String) && field == nullptr && item.offset <= offset)
      return knownCharacter(sema, item.value, offset - item.offset, type);
    if (item.offset == offset && item.bitField == field && item.type->kind == type->kind) {
      if (field == nullptr) return sema.build.cast(item.value, type);
      return sema.build.integer(truncated(item.value->integer(), field->bitWidth, type->isSigned), type);
    }
    isZero = false;
  }
  return isZero ? sema.build.number(0, type) : nullptr;
}

/// A compound literal with the values that lie in the record.
Expr* knownRecord(Sema& sema, const Initializer& whole, std::uint64_t offset, const Type* type) {
  std::vector<InitialValue> inside;
  for (InitialValue item : whole.values) {
    if (item.offset >= offset + type->size || endOf(item) <= offset) continue;
    if (item.offset < offset || endOf(item) > offset + type->size) return nullptr;
    item.offset -= offset;
    inside.push_back(item);
  }
  Symbol* holder = sema.build.temporary(type);
  holder->initializer = sema.scratch.make<Initializer>(sema.scratch.copy(std::span(inside)), type->size);
  return sema.build.load(sema.build.compoundLiteral(holder));
}

/// The characters that a pointer into a narrow string literal leads to.
std::optional<std::string_view> knownText(const Expr* pointer) {
  const auto place = constantAddress(pointer);
  if (!place || place->base == nullptr || !place->base->is(ExprKind::String)) return std::nullopt;
  const auto& string = place->base->as<StringExpr>();
  if (string.isWide() || static_cast<std::uint64_t>(place->offset) > string.units.size()) return std::nullopt;
  const std::string_view rest = string.units.substr(place->offset);
  return rest.substr(0, rest.find('\0'));
}

struct RealFunction {
  std::string_view name;
  long double (*ofOne)(long double) = nullptr;
  long double (*ofTwo)(long double, long double) = nullptr;
};

constexpr auto realFunctions = std::to_array<RealFunction>({
    {"acos", ::acosl},
    {"asin", ::asinl},
    {"atan", ::atanl},
    {"atan2", nullptr, ::atan2l},
    {"ceil", ::ceill},
    {"cos", ::cosl},
    {"exp", ::expl},
    {"fabs", ::fabsl},
    {"floor", ::floorl},
    {"log", ::logl},
    {"log10", ::log10l},
    {"log2", ::log2l},
    {"pow", nullptr, ::powl},
    {"round", ::roundl},
    {"sin", ::sinl},
    {"sqrt", ::sqrtl},
    {"tan", ::tanl},
    {"trunc", ::truncl},
});

Expr* knownRealResult(Sema& sema, std::string_view name, const CallExpr& call) {
  if (call.type->floatFormat >= FloatFormat::Quad) return nullptr;
  if (call.type->kind != TypeKind::Double) name.remove_suffix(1);
  const auto* row = std::ranges::find(realFunctions, name, &RealFunction::name);
  if (row == realFunctions.end() || !std::ranges::all_of(call.arguments, &Expr::isConstant)) return nullptr;
  const long double first = call.arguments[0]->floating();
  long double exact =
      row->ofOne != nullptr ? row->ofOne(first) : row->ofTwo(first, call.arguments[1]->floating());
  // IEEE 754 fixes the last bit of a root, which rounding twice could miss.
  if (name == "sqrt" && call.type->size == sizeof(double)) exact = std::sqrt(static_cast<double>(first));
  Expr* result = sema.build.floating(exact, call.type);
  return std::isfinite(result->floating()) ? result : nullptr;
}

}  // namespace

void rememberInitializer(Sema& sema, Symbol& symbol, const Initializer* initializer) {
  if (initializer == nullptr || !symbol.type->isConst() || symbol.type->isVolatile()) return;
  const std::span<const InitialValue> values = initializer->values;
  const bool hasLinkage = symbol.linkage != Linkage::None;
  if (symbol.type->isSimple() && values.size() == 1 && values[0].value->isConstant()) {
    const Expr* number = values[0].value;
    if (!hasLinkage) {
      symbol.constant = number;
    } else if (number->is(ExprKind::Integer)) {
      symbol.constant = sema.permanent.make<IntegerExpr>(number->as<IntegerExpr>());
    } else {
      symbol.constant = sema.permanent.make<FloatingExpr>(number->as<FloatingExpr>());
    }
  } else if (hasLinkage && isWorthKeeping(symbol, *initializer)) {
    symbol.initializer = initializer;
    sema.retainsTrees = true;
  }
}

Expr* knownValue(Sema& sema, const Expr* object) {
  const Type* type = object->type->unqualified;
  if (object->is(ExprKind::Variable) && object->symbol()->constant != nullptr) {
    const Expr* value = object->symbol()->constant;
    return value->is(ExprKind::Integer) ? sema.build.integer(value->integer(), value->type)
                                        : sema.build.floating(value->exactFloating(), value->type);
  }
  const auto place = object->type->isVolatile() ? std::nullopt : constantAddressOf(object);
  if (!place || place->base == nullptr) return nullptr;
  const Expr* whole = place->base;
  const auto offset = static_cast<std::uint64_t>(place->offset);
  if (offset >= whole->type->size) return nullptr;
  if (whole->is(ExprKind::String)) return knownCharacter(sema, whole, offset, type);

  const Initializer* initializer = whole->symbol()->initializer;
  if (initializer == nullptr || !isWorthKeeping(*whole->symbol(), *initializer) || !whole->type->isConst() ||
      whole->symbol()->flags.has(Flag::Weak))
    return nullptr;
  if (type->isRecord()) return knownRecord(sema, *initializer, offset, type);
  return type->isSimple() ? knownScalar(sema, *initializer, offset, object) : nullptr;
}

Expr* namedConstant(Sema& sema, Expr* object) {
  const Expr* whole = object->wholeObject();
  if (!SymbolExpr::holds(whole->kind) || !whole->symbol()->flags.has(Flag::Constexpr)) return nullptr;
  if (!object->type->isComplex()) return object->type->isSimple() ? knownValue(sema, object) : nullptr;
  Expr* real = knownValue(sema, sema.build.complexPart(object, false));
  Expr* imaginary = knownValue(sema, sema.build.complexPart(object, true));
  return real != nullptr && imaginary != nullptr ? sema.build.makeComplex(real, imaginary) : nullptr;
}

Expr* knownResult(Sema& sema, const CallExpr& call) {
  const Symbol* function = call.function();
  if (function == nullptr || function->linkage != Linkage::External || function->isDefined) return nullptr;
  const std::string_view name = function->text();
  const Type* standard = libraryFunctionType(sema, name);
  if (standard == nullptr || !call.functionType()->hasPrototype ||
      !areCompatible(standard, call.functionType()) || std::ranges::any_of(call.arguments, &Expr::isError))
    return nullptr;
  if (call.type->isFloating()) return knownRealResult(sema, name, call);
  if (name == "strlen") {
    const auto text = knownText(call.arguments[0]);
    return text ? sema.build.integer(text->size(), call.type) : nullptr;
  }
  if (name == "strcmp") {
    const auto left = knownText(call.arguments[0]);
    const auto right = knownText(call.arguments[1]);
    return left && right ? sema.build.integer(std::clamp(left->compare(*right), -1, 1), call.type) : nullptr;
  }
  if ((name == "abs" || name == "labs" || name == "llabs") && call.arguments[0]->isConstant()) {
    const Wide value = call.arguments[0]->integer();
    return sema.build.integer(std::max(value, -value), call.type);
  }
  return nullptr;
}

}  // namespace cem
