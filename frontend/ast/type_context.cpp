#include "frontend/ast/type_context.h"

#include <fmt/core.h>

#include "frontend/ast/shapes.h"
#include "frontend/sexp/writer.h"
#include "utils/support/error.h"

namespace cem::ast {

using sexp::Sexp;

namespace {

constexpr std::size_t baseField = 0;
constexpr std::size_t declaratorTypeField = 1;

bool isDerivedType(Sexp datum) {
  const std::optional<Shape> shape = shapeOf(datum);
  return shape && isDerivation(*shape);
}

Sexp innermostBase(Sexp type) {
  while (isDerivedType(type)) type = fieldOf(type, baseField);
  return type;
}

bool isDeclaratorOf(Shape shape, Sexp datum, bool (*isType)(Sexp)) {
  if (shapeOf(datum) == Shape::AttributedDeclarator) datum = fieldOf(datum, 0);
  return shapeOf(datum) == shape && isType(fieldOf(datum, declaratorTypeField));
}

void require(bool holds, std::string_view what, Sexp datum) {
  if (!holds) throw Error(fmt::format("expected {}, not {}", what, sexp::excerpt(datum)));
}

Sexp fillHole(sexp::Heap& heap, Sexp context, Sexp base) {
  if (isFalse(context)) return base;
  return withField(heap, context, baseField, fillHole(heap, fieldOf(context, baseField), base));
}

Sexp fillDeclarator(sexp::Heap& heap, Sexp declarator, Sexp base) {
  if (shapeOf(declarator) == Shape::AttributedDeclarator) {
    return withField(heap, declarator, 0, fillDeclarator(heap, fieldOf(declarator, 0), base));
  }
  const Sexp type = applyTypeContext(heap, fieldOf(declarator, declaratorTypeField), base);
  return withField(heap, declarator, declaratorTypeField, type);
}

Sexp applyToEach(Sexp (*apply)(sexp::Heap&, Sexp, Sexp), sexp::Heap& heap, Sexp contexts, Sexp base) {
  require(isProperList(contexts), "a list of contexts", contexts);
  sexp::ListBuilder results(heap);
  for (const Sexp context : sexp::Elements(contexts)) results.append(apply(heap, context, base));
  return results.finish();
}

}  // namespace

bool isTypeContext(Sexp datum) { return isFalse(innermostBase(datum)); }

bool isCompleteType(Sexp datum) {
  const std::optional<Shape> shape = shapeOf(innermostBase(datum));
  return shape && rowOf(*shape).family() == "type";
}

bool isDeclaratorContext(Sexp datum) { return isDeclaratorOf(Shape::Declarator, datum, isTypeContext); }
bool isCompleteDeclarator(Sexp datum) { return isDeclaratorOf(Shape::Declarator, datum, isCompleteType); }
bool isMemberDeclaratorContext(Sexp datum) {
  return isDeclaratorOf(Shape::MemberDeclarator, datum, isTypeContext);
}
bool isCompleteMemberDeclarator(Sexp datum) {
  return isDeclaratorOf(Shape::MemberDeclarator, datum, isCompleteType);
}

Sexp applyTypeContext(sexp::Heap& heap, Sexp context, Sexp base) {
  require(isTypeContext(context), "a type context", context);
  require(isCompleteType(base), "a complete type", base);
  return fillHole(heap, context, base);
}

Sexp applyDeclaratorContext(sexp::Heap& heap, Sexp context, Sexp base) {
  require(isDeclaratorContext(context), "a declarator context", context);
  return fillDeclarator(heap, context, base);
}

Sexp applyDeclaratorContexts(sexp::Heap& heap, Sexp contexts, Sexp base) {
  return applyToEach(applyDeclaratorContext, heap, contexts, base);
}

Sexp applyMemberDeclaratorContext(sexp::Heap& heap, Sexp context, Sexp base) {
  require(isMemberDeclaratorContext(context), "a member declarator context", context);
  return fillDeclarator(heap, context, base);
}

Sexp applyMemberDeclaratorContexts(sexp::Heap& heap, Sexp contexts, Sexp base) {
  return applyToEach(applyMemberDeclaratorContext, heap, contexts, base);
}

}  // namespace cem::ast
