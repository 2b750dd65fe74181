#include "em/link/link_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "em/link/linkage.h"
#include "em/link/sections.h"
#include "em/messages/property.h"
#include "utils/support/error.h"

namespace cem::em {
namespace {

SymbolId symbolNamed(Module& module, std::string_view name, bool isProcedure) {
  return isProcedure ? module.procedureNamed(name) : module.dataNamed(name);
}

Line externalDeclaration(Module& module, SymbolId symbol) {
  return module.pseudo(module.symbol(symbol).isProcedure ? Opcode::Exp : Opcode::Exa,
                       {module.operandOf(symbol)});
}

/// Puts a line after the messages with which a module starts.
void addAtStart(Module& module, const Line& line) {
  const auto isMessage = [](const Line& other) { return other.opcode == Opcode::Mes; };
  module.lines.insert(std::ranges::find_if_not(module.lines, isMessage), line);
}

/// Gives each line the symbols of `replacements`, which is indexed by symbol. What the module says of a
/// replaced name, such as that it is `pure`, need not hold for the other and is dropped.
void replaceSymbols(Module& module, const std::vector<SymbolId>& replacements) {
  std::set<SymbolId> arrivals;
  for (SymbolId symbol = 0; symbol < replacements.size(); ++symbol) {
    if (replacements[symbol] != symbol) arrivals.insert(replacements[symbol]);
  }
  if (arrivals.empty()) return;
  const auto isReplaced = [&](const Operand& operand) {
    return operand.isSymbol() && replacements[operand.index] != operand.index;
  };
  std::erase_if(module.lines, [&](const Line& line) {
    if (module.isMessage(line, Message::Property)) return isReplaced(module.arguments(line)[1]);
    if (!isDeclaration(line.opcode)) return false;
    return isReplaced(module.arguments(line)[0]) || arrivals.contains(module.arguments(line)[0].index);
  });
  for (Line& line : module.lines) {
    if (isReplaced(line.operand())) line.index = replacements[line.index];
    if (line.kind != OperandKind::List || std::ranges::none_of(module.arguments(line), isReplaced)) continue;
    std::vector<Operand> arguments(module.arguments(line).begin(), module.arguments(line).end());
    for (Operand& argument : arguments) {
      if (isReplaced(argument)) argument.index = replacements[argument.index];
    }
    line = module.pseudo(line.opcode, arguments);
  }
  for (const SymbolId symbol : arrivals) addAtStart(module, externalDeclaration(module, symbol));
}

/// What all the modules and archive members of a request say of their external names and sections.
struct NameSurvey {
  struct Name {
    bool isProcedure = false;
    bool isDefined = false;
  };

  void add(const Module& module) {
    const std::vector<Linkage> linkages = linkageOf(module);
    for (SymbolId symbol = 0; symbol < linkages.size(); ++symbol) {
      const Linkage& linkage = linkages[symbol];
      const bool isProcedure = module.symbol(symbol).isProcedure;
      if (linkage.isDefined && !isProcedure && !linkage.section.empty()) sections.insert(linkage.section);
      if (!linkage.isExternal) continue;
      Name& name = names[std::string(module.symbol(symbol).name)];
      if (!name.isDefined) name = {isProcedure, linkage.isDefined};
    }
  }

  [[nodiscard]] Name find(const std::string& name) const {
    return names.contains(name) ? names.at(name) : Name{};
  }
  [[nodiscard]] bool lacks(const std::string& name) const {
    return names.contains(name) && !find(name).isDefined;
  }

  std::map<std::string, Name> names;
  std::set<std::string> sections;
};

/// Writes the module that holds what the linker itself defines.
class LinkerModule {
 public:
  explicit LinkerModule(const Module& sibling) {
    module_.name = "the linker's options";
    module_.wordSize = sibling.wordSize;
    module_.pointerSize = sibling.pointerSize;
    add(mes::write(module_, mes::Sizes{sibling.wordSize, sibling.pointerSize}));
    if (const std::string_view model = modelDescriptionOf(sibling); !model.empty())
      add(mes::write(module_, mes::Model{model}));
    add(mes::write(module_, mes::Collectable{}));
  }

  void define(const LinkOptions::Definition& definition, bool isProcedure) {
    if (definition.target.empty()) {
      addProperty(
          {defineData(definition.name, Operand::integer(0)), PropertyKind::Address, definition.offset});
      return;
    }
    const SymbolId target = declare(definition.target, isProcedure);
    if (definition.offset == 0) {
      addProperty(
          {.symbol = declare(definition.name, isProcedure), .kind = PropertyKind::Alias, .target = target});
    } else if (isProcedure) {
      throw Error(fmt::format("'--defsym' cannot add an offset to the function '{}'", definition.target));
    } else {
      addProperty(
          {defineData(definition.name, Operand::data(target, definition.offset)), PropertyKind::Address});
    }
  }

  void defineBounds(const std::string& section) {
    // The end keeps the start, which will hold the contents.
    const SymbolId start = defineData(startOfSection(section), Operand::integer(0));
    addProperty({.symbol = start, .kind = PropertyKind::Section, .text = section});
    defineData(endOfSection(section), Operand::data(start));
  }

  void keep(const std::string& name, bool isProcedure) {
    const SymbolId kept = declare(name, isProcedure);
    const SymbolId holder = module_.newDataLabel();
    addData(holder, module_.operandOf(kept));
    addProperty({holder, PropertyKind::Retain});
  }

  /// Nothing, if nothing was defined.
  std::optional<Module> take() {
    return module_.symbolCount() == 0 ? std::nullopt : std::optional(std::move(module_));
  }

 private:
  void add(const Line& line) { module_.lines.push_back(line); }
  void addProperty(const mes::Property& property) { add(mes::write(module_, property)); }
  void addData(SymbolId label, const Operand& value) {
    add({Opcode::Label, OperandKind::Data, label});
    add(module_.pseudo(Opcode::Con, {value}));
  }

  SymbolId declare(std::string_view name, bool isProcedure) {
    const std::size_t known = module_.symbolCount();
    const SymbolId symbol = symbolNamed(module_, name, isProcedure);
    if (symbol >= known) add(externalDeclaration(module_, symbol));
    return symbol;
  }

  SymbolId defineData(std::string_view name, const Operand& value) {
    const SymbolId symbol = declare(name, false);
    addData(symbol, value);
    return symbol;
  }

  Module module_;
};

/// What the command line defines wins over a module's own definition.
void weakenDefinitions(Module& module, const std::vector<LinkOptions::Definition>& definitions) {
  if (definitions.empty()) return;
  const std::vector<Linkage> linkages = linkageOf(module);
  for (SymbolId symbol = 0; symbol < linkages.size(); ++symbol) {
    if (linkages[symbol].isExternal && linkages[symbol].isDefined &&
        std::ranges::count(definitions, module.symbol(symbol).name, &LinkOptions::Definition::name) > 0)
      module.lines.push_back(mes::write(module, mes::Property{symbol, PropertyKind::Weak}));
  }
}

bool mentionsSectionBound(const Module& module) {
  for (SymbolId symbol = 0; symbol < module.symbolCount(); ++symbol) {
    const std::string_view name = module.symbol(symbol).name;
    if (name.starts_with(sectionStartPrefix) || name.starts_with(sectionEndPrefix)) return true;
  }
  return false;
}

std::optional<Module> moduleOfLinker(const LinkOptions& options, const std::vector<Module*>& modules) {
  const bool hasWork =
      !options.definitions.empty() || !options.wanted.empty() || !options.required.empty() ||
      std::ranges::any_of(modules, [](const Module* one) { return mentionsSectionBound(*one); });
  if (!hasWork || modules.empty()) return std::nullopt;
  NameSurvey survey;
  for (const Module* module : modules) survey.add(*module);

  LinkerModule own(*modules.front());
  for (const LinkOptions::Definition& definition : options.definitions) {
    const bool isTargetKnown = survey.names.contains(definition.target);
    own.define(definition, survey.find(isTargetKnown ? definition.target : definition.name).isProcedure);
  }
  for (const std::string& section : survey.sections) {
    if (survey.lacks(startOfSection(section)) || survey.lacks(endOfSection(section)))
      own.defineBounds(section);
  }
  for (const std::string& name : options.wanted) {
    if (survey.find(name).isDefined) own.keep(name, survey.find(name).isProcedure);
  }
  for (const std::string& name : options.required) own.keep(name, survey.find(name).isProcedure);
  return own.take();
}

}  // namespace

void wrapNames(Module& module, std::span<const std::string> names) {
  constexpr std::string_view realPrefix = "__real_";
  if (names.empty()) return;
  const auto isWrapped = [&](std::string_view name) { return std::ranges::count(names, name) > 0; };
  const std::vector<Linkage> linkages = linkageOf(module);
  std::vector<SymbolId> replacements(linkages.size());
  std::iota(replacements.begin(), replacements.end(), 0);
  for (SymbolId id = 0; id < linkages.size(); ++id) {
    const Symbol symbol = module.symbol(id);
    if (linkages[id].isDefined || !linkages[id].isExternal) continue;
    if (isWrapped(symbol.name)) {
      replacements[id] = symbolNamed(module, fmt::format("__wrap_{}", symbol.name), symbol.isProcedure);
    } else if (symbol.name.starts_with(realPrefix) && isWrapped(symbol.name.substr(realPrefix.size()))) {
      replacements[id] = symbolNamed(module, symbol.name.substr(realPrefix.size()), symbol.isProcedure);
    }
  }
  replaceSymbols(module, replacements);
}

void applyLinkOptions(const LinkOptions& options, LinkRequest& request) {
  std::vector<Module*> modules;
  for (Module& module : request.modules) {
    if (options.dropsUnreachable) addAtStart(module, mes::write(module, mes::Collectable{}));
    modules.push_back(&module);
  }
  for (Module& member : request.archiveMembers) modules.push_back(&member);
  for (Module* module : modules) {
    wrapNames(*module, options.wrapped);
    weakenDefinitions(*module, options.definitions);
  }
  if (std::optional<Module> own = moduleOfLinker(options, modules))
    request.modules.push_back(std::move(*own));

  // As with a shared C library, its calls to itself are not wrapped. But the call of `main` is.
  if (!request.library || std::ranges::count(options.wrapped, "main") == 0) return;
  request.library = [library = std::move(request.library)](std::string_view name) {
    std::optional<Module> module = library(name);
    if (module) wrapNames(*module, std::vector<std::string>{"main"});
    return module;
  };
}

}  // namespace cem::em
