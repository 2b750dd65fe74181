// The forms of a file's top level.

#include <algorithm>
#include <array>

#include "frontend/scexp/translator.h"
#include "frontend/sexp/atoms.h"
#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;
using syntax::Expr;

namespace {

/// Whether a block declares a name that a parameter has, which C allows only between braces of its own.
bool hidesParameter(const syntax::BlockStmt& block, const syntax::FunctionType& function) {
  return std::any_of(block.items.begin(), block.items.end(), [&](const syntax::Stmt* item) {
    const auto* local = item->tryAs<syntax::Declaration>();
    return local != nullptr && std::any_of(function.parameters.begin(), function.parameters.end(),
                                           [&](const syntax::TypeName* parameter) {
                                             return parameter->declarator.name.identifier ==
                                                    local->declarators.front().name.identifier;
                                           });
  });
}

}  // namespace

std::vector<Item> Translator::translateFile(std::span<const SourceForm> forms) {
  learnHeader("");  // What the command line defines and includes.
  for (const SourceForm& source : forms) survey(source.form);
  for (const auto& [form, start] : forms) {
    try {
      function_ = {};
      translateTopLevel(expander_.begin(form, start));
    } catch (const FormError& error) {
      diagnostics_.error(error.site, "{}", std::string_view(error.what()));
      if (error.origin.first.isValid()) diagnostics_.note(error.origin, "while running this");
      if (expander_.isExhausted()) break;
    }
  }
  return withPrototypes();
}

/// Notes what the forms before this one need to know of it.
void Translator::survey(Sexp form) {
  names_.avoid(form);
  const bool isFunction = startsWith(form, "defun") && length(form) > 3;
  const Sexp written = nth(form, isFunction ? 2 : 1);
  if (!isSymbol(written) || !isProperList(form)) return;
  const Identifier* name = identifiers_.intern(withUnderscores(chars(written)));
  if (isFunction) laterFunctions_.emplace(name, cdr(form));
  if (startsWith(form, "deftype")) laterTypes_.emplace(name, nth(form, 2));
  if (startsWith(form, "defstruct")) laterStructs_.insert(name);
}

void Translator::translateTopLevel(Sexp written) {
  const Expander::Form form(expander_, written);
  if (*form == nil) return;
  if (startsWith(*form, "progn")) {
    for (const Sexp part : Elements(cdr(*form))) translateTopLevel(part);
    return;
  }
  const SpecialForm* special = findSpecial(*form);
  if (special == nullptr || special->role != Role::TopLevel) {
    throw FormError(site(), "expected defun, defvar, deftype, defstruct, cpp-include or a macro, not {}",
                    excerpt(isPair(*form) ? car(*form) : *form));
  }
  checkArity(*special, cdr(*form));
  Block none;
  (this->*special->translate)({*special, cdr(*form), {none, Use::Effect, {}}});
}

void Translator::emit(const syntax::Stmt* item) {
  declarations_.learn(*item);
  items_.push_back({item, {}, item->range.first});
}

// ---- Functions ----

const Expr* Translator::translateDefun(const Application& form) {
  const syntax::TypeName signature = translateSignature(form.arguments);
  const syntax::Stmt* prototype = build_.declaration(signature);
  const Identifier* name = signature.declarator.name.identifier;
  if (const auto use = earliestUses_.find(name); use != earliestUses_.end())
    prototypes_[use->second].push_back(prototype);
  declarations_.learn(*prototype);
  const syntax::BlockStmt* body = translateFunctionBody(signature, drop(form.arguments, 3));
  emit(build_.make<syntax::FunctionDefinition>(signature.specifiers, signature.declarator,
                                               syntax::List<const syntax::Declaration*>(), body));
  return nullptr;
}

/// definition:
///   type name '(' ('(' type name ')')* '&rest'? ')' form*
syntax::TypeName Translator::translateSignature(Sexp definition) {
  const syntax::Name name = nameOf(nth(definition, 1), "the function's name after its result type");
  TypeSpec spec = translateTypeSpec(car(definition));
  Sexp rest = listOf(nth(definition, 2), "a list of parameters");
  const Sexp first = length(car(rest)) == 1 ? car(car(rest)) : car(rest);
  if (isSymbol(first, "void") && cdr(rest) == nil) rest = nil;
  std::vector<const syntax::TypeName*> parameters;
  for (; rest != nil && !startsWith(rest, "&rest"); rest = cdr(rest)) {
    checkShape(car(rest), "a parameter");
    const syntax::Name parameter = nameOf(nth(car(rest), 1), "the parameter's name after its type");
    parameters.push_back(
        arena_.make<syntax::TypeName>(declaring(translateTypeSpec(car(car(rest))), parameter)));
  }
  spec.type = functionReturning(spec.type, std::move(parameters), rest);
  return declaring(spec, name);
}

const syntax::BlockStmt* Translator::translateFunctionBody(const syntax::TypeName& signature, Sexp forms) {
  const WrittenType type(signature.specifiers, signature.declarator);
  const auto& function = type.derived->as<syntax::FunctionType>();
  function_.name = signature.declarator.name.text();
  if (!declarations_.resolve(type.base()).isVoid()) function_.result = type.base();

  const Declarations::Scope scope(declarations_);
  for (const syntax::TypeName* parameter : function.parameters)
    declarations_.add(parameter->declarator.name.identifier, {parameter->specifiers, parameter->declarator});
  const bool hasBindings = forms != nil && looksLikeBindings(car(forms));
  Block items;
  if (hasBindings) translateBindings(car(forms), items);
  translateBody(hasBindings ? cdr(forms) : forms,
                {items, function_.result ? Use::Result : Use::Effect, function_.result});
  for (const syntax::Name& target : function_.gotos) {
    if (!function_.labels.contains(target.identifier))
      throw FormError({target.location, target.location}, "'{}' has no label '{}'", function_.name,
                      target.text());
  }
  function_ = {};
  const syntax::BlockStmt* body = build_.body(items);
  return hidesParameter(*body, function) ? build_.block({body}) : body;
}

/// A body is an implicit `let`, and so may start with its bindings. A call starts with a list too, if its
/// function is worked out, but that list does not start with a type.
bool Translator::looksLikeBindings(Sexp form) {
  const Sexp first = car(form);
  return length(first) >= 2 && findSpecial(first) == nullptr && !expander_.isMacroUse(first) &&
         (isPair(car(first)) || namesType(car(first), true));
}

/// A function may be used before its `defun`, but C needs a prototype before that use.
void Translator::noteUndeclared(const Identifier* name) {
  const auto later = laterFunctions_.extract(name);
  if (later.empty()) {
    earliestUses_.emplace(name, items_.size());
    return;
  }
  const bool lookedAhead = std::exchange(function_.looksAhead, true);
  const syntax::TypeName signature = translateSignature(later.mapped());
  function_.looksAhead = lookedAhead;
  declarations_.addUnique(name, {signature.specifiers, signature.declarator});
  prototypes_[items_.size()].push_back(build_.declaration(signature));
}

std::vector<Item> Translator::withPrototypes() {
  std::vector<Item> all;
  for (std::size_t index = 0; index < items_.size(); ++index) {
    if (const auto found = prototypes_.find(index); found != prototypes_.end()) {
      for (const syntax::Stmt* prototype : found->second)
        all.push_back({prototype, {}, prototype->range.first});
    }
    all.push_back(std::move(items_[index]));
  }
  return all;
}

// ---- Types and data ----

void Translator::checkShape(Sexp entry, std::string_view what) {
  if (length(entry) != 2 || !isProperList(entry))
    throw FormError(expander_.siteOf(entry), "expected {} like (TYPE NAME), not {}", what, excerpt(entry));
}

const Expr* Translator::translateDeftype(const Application& form) {
  const syntax::Name name = nameOf(form[0], "the new type's name");
  emit(build_.declaration(declaring({translateType(form[1]), syntax::Storage::Typedef}, name)));
  headers_.addTypedefName(*name.identifier);
  return nullptr;
}

const Expr* Translator::translateDefstruct(const Application& form) {
  auto* record = build_.make<syntax::RecordType>(false, true, nameOf(form[0], "the structure's name"));
  const syntax::Stmt* declaration = build_.declaration(WrittenType(record).declaring({}, site()));
  declarations_.learn(*declaration);
  Block members;
  for (const Sexp member : Elements(cdr(form.arguments))) {
    checkShape(member, "a member");
    const syntax::Name name = nameOf(nth(member, 1), "the member's name after its type");
    members.push_back(
        build_.declaration(translateType(car(member)).declaring(name, expander_.siteOf(member))));
  }
  record->members = arena_.copy(std::span(members));
  emit(declaration);
  return nullptr;
}

const Expr* Translator::translateDefvar(const Application& form) {
  const syntax::Name name = nameOf(form[1], "the variable's name after its type");
  const TypeSpec spec = translateTypeSpec(form[0]);
  declarations_.add(name.identifier, spec.type);
  Block before;
  const Expr* initializer =
      length(form.arguments) == 2 ? nullptr : translateInitializer(form[2], before, spec.type);
  if (!before.empty())
    throw FormError(expander_.siteOf(form[2]), "a global variable's first value must be constant");
  emit(build_.declaration(declaring(spec, name), initializer));
  return nullptr;
}

// ---- The rest ----

const Expr* Translator::translateInclude(const Application& form) {
  const bool isSystem = isSymbol(form[0], ":system");
  const Sexp file = form[isSystem ? 1 : 0];
  if (length(form.arguments) != (isSystem ? 2 : 1) || (kindOf(file) != Kind::String && !isSymbol(file)))
    throw FormError(site(), R"(expected (cpp-include "FILE") or (cpp-include :system "FILE"))");
  const char closer = isSystem ? '>' : '"';
  const auto endsName = [&](char character) { return character == closer || isControl(character); };
  const std::string_view name = chars(file);
  if (name.empty() || std::any_of(name.begin(), name.end(), endsName))
    throw FormError(expander_.siteOf(file), "C has no way to include a file named {}", excerpt(file));
  std::string directive = fmt::format("#include {}{}{}\n", isSystem ? '<' : '"', name, closer);
  learnHeader(directive);
  items_.push_back({nullptr, std::move(directive), expander_.siteOf(file).first});
  return nullptr;
}

void Translator::learnHeader(std::string_view directive) {
  for (const syntax::Stmt* item : headers_.include(directive)) declarations_.learn(*item);
}

// NOLINTNEXTLINE(readability-make-member-function-const): the table holds members that are not const.
const Expr* Translator::refuseDefmacro(const Application& /*form*/) {
  throw FormError(site(), "a macro is Lisp, and so stands in brackets: [(defmacro ...)]");
}

std::span<const Translator::SpecialForm> Translator::topLevelForms() {
  static constexpr auto forms = std::to_array<SpecialForm>({
      {"defun", {3}, Role::TopLevel, &Translator::translateDefun},
      {"deftype", {2, 2}, Role::TopLevel, &Translator::translateDeftype},
      {"defstruct", {2}, Role::TopLevel, &Translator::translateDefstruct},
      {"defvar", {2, 3}, Role::TopLevel, &Translator::translateDefvar},
      {"cpp-include", {1, 2}, Role::TopLevel, &Translator::translateInclude},
      {"defmacro", {}, Role::TopLevel, &Translator::refuseDefmacro},
  });
  return forms;
}

}  // namespace cem::scexp
