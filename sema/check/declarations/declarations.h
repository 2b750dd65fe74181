#pragma once

#include "sema/check/declarations/linkage.h"
#include "sema/sema.h"

namespace cem {

/// A declaration, a static assertion or a pack pragma. At file scope it adds to Sema::definitions, and in a
/// block to Sema::statementStack.
void checkDeclaration(Sema& sema, const syntax::Stmt& item);
void checkFunctionDefinition(Sema& sema, const syntax::FunctionDefinition& definition);

/// Reports the specifiers that do not suit what is declared, and drops a wrong storage class.
void checkSpecifiersSuit(Sema& sema, const syntax::Specifiers& specifiers, Declared& declared);
/// An object in a block that is not `extern`. `inferred` is the checked initialiser of an `__auto_type`, or
/// null.
void declareLocal(Sema& sema, const Declared& declared, const syntax::Expr* initializer, Expr* inferred);
/// Checks the initialiser of an object with static storage, which may complete the object's type.
const Initializer* initializeStatic(Sema& sema, Symbol& symbol, const syntax::Expr& initializer);

/// Binds the symbol, with an error if the scope already has that name.
void bindUnique(Sema& sema, Symbol* symbol);
/// Reports an object that cannot be defined for lack of a size.
bool requireCompleteObject(Sema& sema, Symbol& symbol);
void warnOfUnusedLocals(Sema& sema);

}  // namespace cem
