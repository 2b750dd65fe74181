#pragma once

// To be replaced by the real class. The driver's loop will be:
//
//   Arena scratch;                                  // syntax trees and typed trees
//   Sema sema(model, dialect, identifiers, diagnostics, scratch);
//   em::Lowering lowering(sema, options, module);   // em/lower/lowering.h, library cem_lower
//   for (auto mark = scratch.mark(); const syntax::Stmt* item = parser.next(); mark = scratch.mark()) {
//     const TopLevel checked = sema.check(*item);
//     if (diagnostics.errorCount() == 0) lowering.lower(checked);
//     if (!checked.isRetained) scratch.release(mark);   // inline functions wait until they are used
//   }
//   const TopLevel rest = sema.finish();
//   if (diagnostics.errorCount() == 0) lowering.finish(rest);
//
// struct LoweringOptions { bool registerMessages = true /* !-n */, lineInstructions /* -p */,
//   positions /* -g, --run */, debugInformation /* -g */, checks /* --check */, wrapping /* -fwrapv */,
//   commonSymbols = true /* -fcommon; off by default on host */; };
// static bool Sema::hasBuiltin(std::string_view), Sema::hasAttribute(std::string_view) serve __has_*.
// For the debug flags, sema/dump.h will have functions that give text: dumpCalls(checked) for --d,
// dumpExpressions(checked) for --x, describeMeanings(const Identifier&) for --t and --f,
// dumpPredefinedTypes(sema) for --u.
