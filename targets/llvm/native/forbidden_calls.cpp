#include "targets/llvm/native/forbidden_calls.h"

#include <cstdio>
#include <set>

#include "utils/support/error.h"

namespace cem::native {
namespace {

constexpr std::string_view errorReportKey = "cem-error";
constexpr std::string_view warningReportKey = "cem-warning";

}  // namespace

void forbidCall(llvm::CallBase& call, const em::mes::ForbiddenCall& reason) {
  call.addFnAttr(llvm::Attribute::get(call.getContext(), reason.isError ? errorReportKey : warningReportKey,
                                      reason.report));
}

void reportForbiddenCalls(llvm::Module& module) {
  std::set<std::string_view> reported;
  bool hasError = false;
  for (llvm::Function& function : module) {
    for (llvm::User* user : function.users()) {
      auto* call = llvm::dyn_cast<llvm::CallBase>(user);
      for (const std::string_view key : {errorReportKey, warningReportKey}) {
        if (call == nullptr || !call->hasFnAttr(key)) continue;
        const std::string_view report = call->getFnAttr(key).getValueAsString();
        if (reported.insert(report).second) fmt::print(stderr, "{}\n", report);
        hasError |= key == errorReportKey;
        call->removeFnAttr(key);
      }
    }
  }
  if (hasError) throw Abandoned();
}

}  // namespace cem::native
