// ACK's driver links only its own libraries, and its linkers refuse a second definition of a name. So what
// ACK lacks is compiled from cem's library straight into the module that wants it, under internal names.

#include "frontend/driver/ack/ack_library.h"

#include <set>

#include "em/link/linkage.h"
#include "em/optimiser/optimiser.h"
#include "em/optimiser/unused_definitions.h"
#include "frontend/driver/compilation/installation.h"
#include "frontend/driver/compilation/translate.h"
#include "targets/libc/library_index.h"

namespace cem {
namespace {

bool isCopied(const em::Symbol& symbol) { return symbol.name.starts_with(copiedPrefix); }

em::SymbolId symbolLike(em::Module& module, const em::Symbol& model, const std::string& name) {
  return model.isProcedure ? module.procedureNamed(name) : module.dataNamed(name);
}

/// A program may define a function that our headers declare, and other files may know it by its plain name.
void restorePlainNames(em::Module& module) {
  const std::vector<em::Linkage> linkages = em::linkageOf(module);
  for (em::SymbolId id = 0; id < linkages.size(); ++id) {
    const em::Symbol symbol = module.symbol(id);
    if (isCopied(symbol) && linkages[id].isDefined)
      replaceSymbol(module, id,
                    symbolLike(module, symbol, std::string(symbol.name.substr(copiedPrefix.size()))));
  }
}

class LibraryCopier {
 public:
  LibraryCopier(em::Module& module, const AckLibrary& library)
      : module_(module), library_(library), index_(shareFolder()) {
    options_.model = library.model;
    options_.lineInstructions = false;
    options_.sourcePositions = false;
    options_.diagnosticOptions = {"-w"};
    if (library.formats.needs == FormatNeeds::Floats)
      options_.macros.push_back({.text = "__CEM_FORMATS_FLOATS__"});
    options_.macros.push_back(
        {.text = fmt::format("__CEM_FORMAT_CHARACTERS__={:#x}ULL", library.formats.characters)});
  }

  void run() {
    const std::size_t ownSymbols = module_.symbolCount();
    // Each copy adds symbols, and so what it needs in turn.
    for (em::SymbolId id = 0; id < module_.symbolCount(); ++id) {
      if (!isCopied(module_.symbol(id))) continue;
      const std::string_view name = module_.symbol(id).name;
      std::optional<std::string> path = index_.sourceDefining(name);
      if (!path) path = index_.sourceDefining(name.substr(copiedPrefix.size()));
      if (path && paths_.insert(*path).second) append(compile(*path));
    }
    std::vector<em::Linkage> linkages = em::linkageOf(module_);
    for (em::SymbolId id = 0; id < linkages.size(); ++id) {
      // The module's own definitions stay, since a debugger may want them.
      linkages[id].isUsed = id < ownSymbols && !isCopied(module_.symbol(id));
      if (isCopied(module_.symbol(id)) && linkages[id].isDefined) linkages[id].isExternal = false;
    }
    em::optimiser::removeUnusedDefinitions(module_, linkages);
  }

 private:
  [[nodiscard]] em::Module compile(const std::string& path) const {
    em::Module member = translate(options_, {path});
    dropPositionsAndSignatures(member);
    em::optimise(member, library_.optimiser);
    replaceWideArithmetic(member, library_.hasLongLong);
    return member;
  }

  /// What the member leaves undefined under a public name is ACK's, such as `errno` or `floor`.
  em::SymbolId counterpartOf(const em::Symbol& symbol, const em::Linkage& linkage) {
    if (symbol.name.empty()) return module_.newDataLabel();
    std::string name(symbol.name);
    if (linkage.isDefined && !linkage.isExternal) {
      name = fmt::format("{}{}_{}", copiedPrefix, paths_.size(), name);
    } else if (!isCopied(symbol) && (linkage.isDefined || name.starts_with("__"))) {
      name.insert(0, copiedPrefix);
    }
    return symbolLike(module_, symbol, name);
  }

  void append(const em::Module& member) {
    const std::vector<em::Linkage> linkages = em::linkageOf(member);
    std::vector<em::SymbolId> counterparts(linkages.size(), em::noSymbol);
    const auto copy = [&](em::Operand operand) {
      if (operand.kind == em::OperandKind::String) return module_.string(member.text(operand));
      if (operand.kind == em::OperandKind::Float) return module_.floating(member.text(operand), operand.size);
      if (!operand.isSymbol()) return operand;
      em::SymbolId& counterpart = counterparts[operand.index];
      if (counterpart == em::noSymbol)
        counterpart = counterpartOf(member.symbol(operand.index), linkages[operand.index]);
      operand.index = counterpart;
      return operand;
    };
    for (em::Line line : member.lines) {
      if (member.isMessage(line, em::Message::Sizes) || member.isMessage(line, em::Message::Model)) continue;
      if (line.kind == em::OperandKind::List) {
        std::vector<em::Operand> arguments;
        std::ranges::transform(member.arguments(line), std::back_inserter(arguments), copy);
        line = module_.pseudo(line.opcode, arguments);
      } else {
        line.index = copy(line.operand()).index;
      }
      module_.lines.push_back(line);
    }
  }

  em::Module& module_;
  const AckLibrary& library_;
  LibraryIndex index_;
  Options options_;
  std::set<std::string> paths_;
};

}  // namespace

void copyFromLibrary(em::Module& module, const AckLibrary& library) {
  for (em::SymbolId id = 0; id < module.symbolCount(); ++id) {
    if (!isCopied(module.symbol(id))) continue;
    restorePlainNames(module);
    return LibraryCopier(module, library).run();
  }
}

}  // namespace cem
