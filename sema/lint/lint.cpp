#include "sema/lint/lint.h"

#include "sema/lint/format_check.h"
#include "sema/lint/portability.h"

namespace cem {
namespace {

class Lint final : public SemaObserver {
 public:
  explicit Lint(Sema& sema) : sema_(sema), portability_(sema) {}

  void onExpression(const syntax::Expr& written, const Expr& checked) override {
    if (checksPortability()) portability_.follow(written, checked);
  }
  void onConversion(const Expr& value, const Type& type) override {
    if (checksPortability()) portability_.followAssignment(value, type);
  }
  void onIf(const syntax::IfStmt& statement) override {
    if (checksPortability()) portability_.excuseIfGuarded(*statement.condition);
  }
  void onCall(const CallExpr& call) override {
    if (sema_.diagnostics.isEnabled(Warning::Format) || sema_.diagnostics.isEnabled(Warning::FormatSecurity))
      checkFormat(sema_, call);
  }
  void onTopLevel() override { portability_.report(); }

 private:
  [[nodiscard]] bool checksPortability() const { return sema_.diagnostics.isEnabled(Warning::Portability); }

  Sema& sema_;
  PortabilityCheck portability_;
};

}  // namespace

std::unique_ptr<SemaObserver> makeLint(Sema& sema) { return std::make_unique<Lint>(sema); }

}  // namespace cem
