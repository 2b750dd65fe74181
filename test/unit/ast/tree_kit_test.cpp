#include "frontend/ast/tree_kit.h"

#include <gtest/gtest.h>

#include "frontend/ast/shapes.h"
#include "frontend/ast/type_context.h"
#include "utils/support/error.h"

namespace cem::ast {
namespace {

using sexp::Sexp;

TEST(TreeKit, ParsesLoneConstructs) {
  TreeKit kit;
  EXPECT_EQ(shapeOf(kit.parseExpression("a + 1")), Shape::Binary);
  EXPECT_EQ(shapeOf(kit.parseStatement("while (a) b();")), Shape::While);
  EXPECT_EQ(shapeOf(kit.parseDeclaration("int f(void) { return 0; }")), Shape::Function);
  EXPECT_EQ(length(kit.parseProgram("int a; int b;")), 2U);
}

TEST(TreeKit, TakesTypedefNamesFromTheCaller) {
  TreeKit kit;
  EXPECT_EQ(shapeOf(kit.parseExpression("(T) * p")), Shape::Binary);
  EXPECT_EQ(shapeOf(kit.parseExpression("(T) * p", {"T"})), Shape::Cast);
}

TEST(TreeKit, RefusesTextAfterTheConstruct) {
  TreeKit kit;
  EXPECT_THROW(kit.parseExpression("a b"), Error);
  EXPECT_THROW(kit.parseStatement("a; b;"), Error);
  EXPECT_THROW(kit.parseDeclaration(""), Error);
}

TEST(TreeKit, PrintsARewrittenTreeWithTheParenthesesItNeeds) {
  TreeKit kit;
  EXPECT_EQ(kit.toC(withField(kit.heap(), kit.parseExpression("a * b"), 0, kit.parseExpression("c + d"))),
            "(c + d) * b");
}

TEST(TreeKit, KeepsAnElseWithItsIf) {
  TreeKit kit;
  const Sexp tree =
      withField(kit.heap(), kit.parseStatement("if (a) b; else c;"), 1, kit.parseStatement("if (d) e;"));
  EXPECT_EQ(kit.toC(tree), "if (a) {\n    if (d)\n        e;\n} else\n    c;");
}

TEST(TreeKit, KeepsABareQuoteInsideItsString) {
  TreeKit kit;
  EXPECT_EQ(kit.toC(kit.read(R"(#s(expr:string #f "a\"b\n\\" #f))")), R"("a\"b\012\\")");
}

TEST(TypeContext, FillsTheHoleOfEachDeclarator) {
  TreeKit kit;
  const Sexp declaration = kit.parseDeclaration("typedef int A[32], *PA[32], (*F)(void);");
  const Sexp base = fieldOf(declaration, 0);
  const Sexp contexts = fieldOf(declaration, 1);
  EXPECT_TRUE(isDeclaratorContext(car(contexts)));
  EXPECT_FALSE(isCompleteDeclarator(car(contexts)));

  const Sexp complete = applyDeclaratorContexts(kit.heap(), contexts, base);
  EXPECT_TRUE(isCompleteDeclarator(car(complete)));
  EXPECT_EQ(kit.toC(fieldOf(nth(complete, 0), 1)), "int [32]");
  EXPECT_EQ(kit.toC(fieldOf(nth(complete, 1), 1)), "int *[32]");
  EXPECT_EQ(kit.toC(fieldOf(nth(complete, 2), 1)), "int (*)(void)");
}

TEST(TypeContext, FillsTheHoleOfEachMember) {
  TreeKit kit;
  const Sexp member = car(fieldOf(fieldOf(kit.parseDeclaration("struct S { char c, *p; };"), 1), 1));
  EXPECT_TRUE(isMemberDeclaratorContext(car(fieldOf(member, 1))));
  const Sexp complete = applyMemberDeclaratorContexts(kit.heap(), fieldOf(member, 1), fieldOf(member, 0));
  EXPECT_TRUE(isCompleteMemberDeclarator(car(complete)));
  EXPECT_EQ(kit.toC(fieldOf(nth(complete, 1), 1)), "char *");
}

TEST(TypeContext, RefusesACompleteTypeAsAContext) {
  TreeKit kit;
  const Sexp type = fieldOf(kit.parseExpression("(int *)0"), 0);
  EXPECT_TRUE(isCompleteType(type));
  EXPECT_FALSE(isTypeContext(type));
  EXPECT_THROW(applyTypeContext(kit.heap(), type, type), Error);
}

}  // namespace
}  // namespace cem::ast
