#pragma once

// What a program can ask of a native target's processor: its builtins, and the features that a function uses.

#include "sema/builtins/builtin_call.h"
#include "sema/check/declarations/attribute_use.h"

namespace cem {

/// Such as `__builtin_ia32_pshufd`. Null if the machine's instruction set has no builtin of that name.
Expr* checkProcessorBuiltin(Sema& sema, std::string_view name, const syntax::CallExpr& call);
bool isProcessorBuiltin(const Machine& machine, std::string_view name);

/// `__builtin_cpu_supports` and its kin, and `__builtin_prefetch`.
std::span<const Builtin> processorBuiltins();

/// What `target("avx2,no-fma")` asks for, as the list of a `mes 146`. It lives as long as `sema`.
std::string_view checkTarget(Sema& sema, std::string_view written, const Site& site);
void readTarget(const AttributeUse& use);
/// Adds what the `#pragma GCC target` before a function's definition asks for.
void applyTargetPragma(Sema& sema, Symbol& function, SourceLoc location);

}  // namespace cem
