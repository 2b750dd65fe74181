// The objects that a block declares.

#include <algorithm>

#include "sema/check/assembly/native_assembly.h"
#include "sema/check/declarations/declarations.h"
#include "sema/check/declarations/initializers.h"
#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/jumps.h"
#include "sema/constants/known_values.h"

namespace cem {
namespace {

/// The spare bytes that let an object be moved up to an alignment that the stack does not have.
std::uint32_t alignmentSlack(const Sema& sema, const Symbol& symbol) {
  const std::uint32_t alignment = std::max(symbol.alignment, symbol.type->alignment);
  return alignment > sema.model.greatestAlignment() ? alignment - 1 : 0;
}

/// `saved = stack pointer; target = allocate(size)`, with a guard that frees the array.
void allocateVariableArray(Sema& sema, Symbol& symbol) {
  Builder& build = sema.build;
  const Type* pointer = sema.types.voidPointer();
  Expr* setup = nullptr;
  Expr* savedStack = build.saved(build.leaf(ExprKind::StackPointer, pointer), setup);
  Expr* size = build.sizeOf(symbol.type);
  if (const std::uint32_t slack = alignmentSlack(sema, symbol))
    size = build.arithmeticWith(BinaryOp::Add, size, slack);
  symbol.target =
      build.saved(build.unary(ExprKind::StackAllocate, size, pointer), setup)->operand()->symbol();
  sema.statementStack.push_back(build.statement<ExprStmt>(StmtKind::Evaluate, symbol.location, setup));
  enterGuard(sema, Guard::Kind::VariableArray, symbol.location,
             build.unary(ExprKind::StackRestore, savedStack, sema.types.voidType()));
}

void addCleanup(Sema& sema, Symbol& symbol, syntax::Name name) {
  const Symbol* function = name.identifier->symbol;
  if (function == nullptr || function->kind != SymbolKind::Function) {
    sema.diagnostics.error(name.location, "the cleanup '{}' is not a function", name.text());
    return;
  }
  // function(&symbol)
  const SourceRange range{name.location, name.location};
  const syntax::Expr* argument =
      syntax::make<syntax::UnaryExpr>(sema.scratch, range, syntax::UnaryOp::AddressOf,
                                      syntax::make<syntax::NameExpr>(sema.scratch, range, symbol.name));
  const auto* call = syntax::make<syntax::CallExpr>(
      sema.scratch, range, syntax::make<syntax::NameExpr>(sema.scratch, range, name.identifier),
      std::span(&argument, 1));
  enterGuard(sema, Guard::Kind::Cleanup, symbol.location, checkExpression(sema, *call));
}

void defineStaticLocal(Sema& sema, Symbol& symbol, const syntax::Expr* initializer) {
  if (symbol.type->hasVariableSize()) {
    symbol.type = sema.fail(symbol.location, "an array of variable length cannot be 'static'")->type;
  } else if (initializer != nullptr) {
    symbol.initializer = initializeStatic(sema, symbol, *initializer);
  } else {
    requireCompleteObject(sema, symbol);
  }
}

/// The only initialiser that a variable array can have is `{}`, which clears it.
void initializeVariableArray(Sema& sema, Symbol& symbol, const syntax::Expr& initializer) {
  const auto* list = initializer.tryAs<syntax::InitializerList>();
  if (list == nullptr || !list->items.empty())
    return sema.diagnostics.error(initializer.range,
                                  "an array of variable length cannot have an initializer other than '{{}}'");
  Builder& build = sema.build;
  const Type* pointer = sema.types.voidPointer();
  Expr* start = build.convert(build.decay(objectOf(sema, &symbol)), pointer);
  Expr* clearing =
      callExternal(sema, "memset", pointer, {start, build.truth(false), build.sizeOf(symbol.type)});
  sema.statementStack.push_back(build.statement<ExprStmt>(StmtKind::Evaluate, symbol.location, clearing));
}

const Initializer* defineAutomatic(Sema& sema, Symbol& symbol, const syntax::Expr* initializer,
                                   Expr* inferred) {
  if (symbol.type->hasVariableSize()) {
    allocateVariableArray(sema, symbol);
    if (initializer != nullptr) initializeVariableArray(sema, symbol, *initializer);
    return nullptr;
  }
  // The room gets its size once the initialiser has given one.
  const std::uint32_t slack = sema.model.machine().backEnd.alignsLocals ? 0 : alignmentSlack(sema, symbol);
  const Type* byte = sema.types.basic(TypeKind::Char);
  if (slack != 0) symbol.target = sema.build.temporary(sema.types.incompleteArrayOf(byte));

  const Initializer* result = nullptr;
  if (inferred != nullptr) {
    if (requireCompleteObject(sema, symbol)) result = singleInitializer(sema, inferred, symbol.type);
  } else if (initializer != nullptr) {
    result = checkInitializer(sema, symbol, *initializer);
    if (symbol.type->isConst()) rememberInitializer(sema, symbol, result);
  } else {
    requireCompleteObject(sema, symbol);
  }
  if (slack != 0) symbol.target->type = sema.types.arrayOf(byte, symbol.type->size + slack);
  return result;
}

/// `-ftrivial-auto-var-init`
void fillUninitialised(Sema& sema, Symbol& symbol, std::uint8_t byte) {
  if (symbol.flags.has(Flag::Uninitialized) || symbol.type->isError()) return;
  Builder& build = sema.build;
  const Type* pointer = sema.types.voidPointer();
  Expr* call = callExternal(sema, "memset", pointer,
                            {build.convert(build.addressOf(objectOf(sema, &symbol)), pointer),
                             build.integer(byte, sema.types.intType()), build.sizeOf(symbol.type)});
  sema.statementStack.push_back(build.statement<ExprStmt>(StmtKind::Evaluate, symbol.location, call));
}

}  // namespace

void declareLocal(Sema& sema, const Declared& declared, const syntax::Expr* initializer, Expr* inferred) {
  const bool isStatic = declared.storage == syntax::Storage::Static;
  auto* symbol =
      sema.scratch.make<Symbol>(Symbol{.kind = isStatic ? SymbolKind::Static : SymbolKind::Automatic,
                                       .isRegister = declared.storage == syntax::Storage::Register,
                                       .location = declared.name.location,
                                       .name = declared.name.identifier,
                                       .type = declared.type});
  applyAttributes(sema, declared.attributes, *symbol);
  bindUnique(sema, symbol);
  const Initializer* values = nullptr;
  if (isStatic) {
    defineStaticLocal(sema, *symbol, initializer);
  } else {
    values = defineAutomatic(sema, *symbol, initializer, inferred);
  }
  sema.statementStack.push_back(sema.build.statement<DefineStmt>(StmtKind::Define, symbol->location, symbol,
                                                                 objectOf(sema, symbol), values));
  if (const auto byte = sema.options.initialByte; byte && !isStatic && initializer == nullptr)
    fillUninitialised(sema, *symbol, *byte);
  if (initializer == nullptr && namesRegister(*symbol)) startRegisterVariable(sema, *symbol);
  if (!declared.attributes.cleanup) return;
  if (isStatic) {
    sema.diagnostics.error(declared.attributes.cleanup.location,
                           "only an automatic variable can have a cleanup");
  } else {
    addCleanup(sema, *symbol, declared.attributes.cleanup);
  }
}

void warnOfUnusedLocals(Sema& sema) {
  for (const Symbol* symbol : sema.scopes.innermostSymbols()) {
    const bool isVariable =
        symbol->kind <= SymbolKind::Static && symbol->linkage == Linkage::None && !symbol->isParameter;
    if (isVariable && !symbol->isUsed && !symbol->flags.has(Flag::Unused) && !symbol->flags.has(Flag::Used) &&
        !symbol->type->isError()) {
      sema.diagnostics.warning(Warning::UnusedVariable, symbol->location, "unused variable '{}'",
                               symbol->text());
    }
  }
}

}  // namespace cem
