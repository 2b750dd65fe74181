#include "sema/model/predefined_macros.h"

#include <gtest/gtest.h>

#include "preprocessor/dialect.h"
#include "targets/machines/models.h"

namespace cem {
namespace {

std::string valueOf(const std::string& name, const DataModel& model, const Dialect& dialect = {}) {
  const std::string text = predefinedMacros(model, dialect);
  const std::string head = "#define " + name + " ";
  const std::size_t start = text.find(head);
  if (start == std::string::npos) return "undefined";
  return text.substr(start + head.size(), text.find('\n', start) - start - head.size());
}

TEST(PredefinedMacros, FollowTheSizesOfTheModel) {
  EXPECT_EQ(valueOf("__INT_MAX__", modelNamed("em22")), "0x7fff");
  EXPECT_EQ(valueOf("__SIZE_TYPE__", modelNamed("em24")), "long unsigned int");
  EXPECT_EQ(valueOf("__INT32_TYPE__", modelNamed("em22")), "long int");
  EXPECT_EQ(valueOf("_EM_PSIZE", modelNamed("em48")), "8");
  EXPECT_EQ(valueOf("__LDBL_MANT_DIG__", modelNamed("host")), "64");
}

TEST(PredefinedMacros, GiveConstantsThePromotedType) {
  EXPECT_EQ(valueOf("__UINT16_MAX__", modelNamed("em22")), "0xffffU");
  EXPECT_EQ(valueOf("__UINT16_MAX__", modelNamed("em44")), "0xffff");
}

TEST(PredefinedMacros, LeaveOutAWidthThatTheModelLacks) {
  DataModel model;
  model.applySizes("i8l8");
  EXPECT_EQ(valueOf("__INT32_TYPE__", model), "undefined");
  EXPECT_EQ(valueOf("__INT_LEAST32_TYPE__", model), "int");
}

TEST(PredefinedMacros, ClaimNoStandardInTheOldDialect) {
  EXPECT_EQ(valueOf("__STDC__", {}, Dialect::restrictedCem()), "undefined");
  EXPECT_EQ(valueOf("__GNUC__", {}, Dialect::restrictedCem()), "undefined");
  EXPECT_EQ(valueOf("__STDC_VERSION__", {}), "201710L");
}

}  // namespace
}  // namespace cem
