// Joins modules into one program. All that the program's own modules define is kept. Their references are
// then followed, and a library module is taken in when it defines a missing name, so only what the program
// can reach comes from libraries.

#include "em/link/linker.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <deque>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "em/link/hol_blocks.h"
#include "em/link/linkage.h"
#include "em/link/sections.h"
#include "utils/support/error.h"

namespace cem::em {
namespace {

constexpr std::uint32_t noModule = ~std::uint32_t{0};

/// A symbol of one of the program's modules.
struct ModuleSymbol {
  bool operator==(const ModuleSymbol&) const = default;

  std::uint32_t module = noModule;
  SymbolId symbol = noSymbol;
};

/// A module, in the pieces that are kept or left out one by one.
struct LinkUnit {
  bool isLibrary = false;
  std::vector<Linkage> linkages;
  std::vector<Procedure> procedures;
  std::vector<DataBlock> blocks;
  std::vector<std::size_t> pieceOf;  ///< By symbol: an index into `procedures` or `blocks`.
  std::vector<bool> isKept;          ///< By symbol.
};

/// Of two definitions of a name, the stronger is used.
enum class Strength : std::uint8_t { Weak, Common, Strong };

/// A name that modules share.
struct SharedName {
  ModuleSymbol definition;  ///< Stays empty for a name that is undefined or provided.
  Strength strength = Strength::Weak;
  std::uint64_t commonSize = 0;
  std::uint32_t alignment = 1;
  bool isSought = false;
  bool isUsedWeakly = false;
  bool isSettled = false;  ///< Something that is kept refers to its definition, which can no longer yield.
  bool isProvided = false;
  EntityId entity = noEntity;
};

/// Keeps all that the program's own modules define, then follows references, taking in library modules as it
/// goes.
class Linker {
 public:
  explicit Linker(LinkRequest request) : request_(std::move(request)) {}

  Program run() {
    indexArchiveMembers();
    program_.ownModuleCount = request_.modules.size();
    for (Module& module : request_.modules) addModule(std::move(module), false);
    for (const std::string& name : request_.requiredProcedures) require(name, true, "the program's start");
    followReferences();
    if (!faults_.empty()) throw Error(summaryOfFaults());
    collectEntities();
    resolveSymbols();
    const auto linkageOfData = [this](const LinkedData& data) -> const Linkage& {
      return linkageAt({data.module, data.symbol});
    };
    for (const std::string& section : walkedSections_) joinSection(program_, section, linkageOfData);
    settleAddresses(program_, linkageOfData);
    program_.constructors = inPriorityOrder(&Linkage::constructorPriority);
    program_.destructors = inPriorityOrder(&Linkage::destructorPriority);
    std::ranges::reverse(program_.destructors);
    return std::move(program_);
  }

 private:
  // Taking in modules.

  void indexArchiveMembers() {
    for (std::size_t member = 0; member < request_.archiveMembers.size(); ++member) {
      const Module& module = request_.archiveMembers[member];
      const std::vector<Linkage> linkages = linkageOf(module);
      for (SymbolId symbol = 0; symbol < linkages.size(); ++symbol) {
        if (!linkages[symbol].isDefined || !linkages[symbol].isExternal) continue;
        memberDefining_[module.symbol(symbol).isProcedure].emplace(module.symbol(symbol).name, member);
      }
    }
  }

  void addModule(Module module, bool isLibrary) {
    checkModel(module);
    labelHolBlocks(module);
    units_.push_back(takeApart(module));
    units_.back().isLibrary = isLibrary;
    program_.modules.push_back(std::move(module));
    const auto index = static_cast<std::uint32_t>(units_.size() - 1);
    const bool mayShrink = isCollectable(program_.modules[index]);
    const bool keepsAll = !isLibrary && !mayShrink;
    const bool keepsAllData = !mayShrink && modelDescriptionOf(program_.modules[index]).empty();
    for (SymbolId symbol = 0; symbol < units_[index].linkages.size(); ++symbol) {
      const Linkage& linkage = units_[index].linkages[symbol];
      if (!linkage.isDefined) continue;
      if (linkage.isExternal) define({index, symbol});
      const bool isRoot = keepsAll || linkage.isRetained || (linkage.isUsed && !mayShrink) ||
                          linkage.constructorPriority || linkage.destructorPriority ||
                          walkedSections_.contains(linkage.section) ||
                          (keepsAllData && !symbolAt({index, symbol}).isProcedure);
      if (isRoot) pending_.push_back({index, symbol});
    }
  }

  static LinkUnit takeApart(const Module& module) {
    LinkUnit unit;
    unit.linkages = linkageOf(module);
    unit.procedures = proceduresOf(module);
    unit.blocks = dataBlocksOf(module);
    unit.pieceOf.resize(module.symbolCount());
    unit.isKept.resize(module.symbolCount());
    // Nothing can refer to data that has no label.
    std::erase_if(unit.blocks, [](const DataBlock& block) { return block.symbol == noSymbol; });
    for (std::size_t piece = 0; piece < unit.procedures.size(); ++piece)
      unit.pieceOf[unit.procedures[piece].symbol] = piece;
    for (std::size_t piece = 0; piece < unit.blocks.size(); ++piece)
      unit.pieceOf[unit.blocks[piece].symbol] = piece;
    return unit;
  }

  void checkModel(const Module& module) {
    if (program_.modules.empty()) {
      program_.wordSize = module.wordSize;
      program_.pointerSize = module.pointerSize;
    } else if (module.wordSize != program_.wordSize || module.pointerSize != program_.pointerSize) {
      throw Error(fmt::format("{} has {}-byte words and {}-byte pointers, but {} has {} and {}", module.name,
                              module.wordSize, module.pointerSize, program_.modules.front().name,
                              program_.wordSize, program_.pointerSize));
    }
    const std::string_view model = modelDescriptionOf(module);
    if (program_.modelDescription.empty()) {
      program_.modelDescription = model;
      sourceOfModel_ = module.name;
    } else if (!model.empty() && model != program_.modelDescription &&
               !(request_.mayMixModels && request_.mayMixModels(program_.modelDescription, model))) {
      throw Error(fmt::format("{} and {} were compiled for different models: '{}' and '{}'", sourceOfModel_,
                              module.name, program_.modelDescription, model));
    }
  }

  void define(ModuleSymbol place) {
    const LinkUnit& unit = units_[place.module];
    const Linkage& linkage = linkageAt(place);
    const Symbol& symbol = symbolAt(place);
    const bool isCommon = linkage.isCommon && !symbol.isProcedure && linkage.aliasOf == noSymbol;
    Strength strength = isCommon ? Strength::Common : Strength::Strong;
    if (linkage.isWeak) strength = Strength::Weak;

    SharedName& shared = names_[symbol.isProcedure][symbol.name];
    shared.alignment = std::max(shared.alignment, linkage.alignment);
    if (isCommon)
      shared.commonSize = std::max(shared.commonSize, unit.blocks[unit.pieceOf[place.symbol]].size);
    const bool isFirst = shared.definition.module == noModule;
    if (!isFirst && !unit.isLibrary && strength == Strength::Strong && shared.strength == Strength::Strong) {
      faults_.push_back(fmt::format("'{}' is defined in both {} and {}", symbol.name,
                                    program_.modules[shared.definition.module].name,
                                    program_.modules[place.module].name));
    }
    if (isFirst ? !shared.isProvided : !shared.isSettled && strength > shared.strength) {
      shared.definition = place;
      shared.strength = strength;
      if (shared.isSought || shared.isUsedWeakly) pending_.push_back(place);
    }
  }

  // Following references.

  void followReferences() {
    while (!pending_.empty()) {
      const ModuleSymbol place = pending_.back();
      pending_.pop_back();
      if (units_[place.module].isKept[place.symbol]) continue;
      const Linkage& linkage = linkageAt(place);
      if (linkage.isExternal) {
        SharedName& shared = names_[symbolAt(place).isProcedure][symbolAt(place).name];
        if (shared.definition != place) continue;
        shared.isSettled = true;
      }
      keep(place);
    }
  }

  void keep(ModuleSymbol place) {
    LinkUnit& unit = units_[place.module];
    unit.isKept[place.symbol] = true;
    const std::size_t piece = unit.pieceOf[place.symbol];
    if (const SymbolId original = unit.linkages[place.symbol].aliasOf; original != noSymbol) {
      refer(place, Operand::data(original));
    } else if (symbolAt(place).isProcedure) {
      for (const Line& line : unit.procedures[piece].code) refer(place, line.operand());
    } else {
      if (const std::string& section = unit.linkages[place.symbol].section;
          !section.empty() && symbolAt(place).name == startOfSection(section) &&
          unit.linkages[place.symbol].isExternal)
        keepSection(section);
      for (const DataReference& reference : unit.blocks[piece].references) {
        const bool isLabel = reference.target.kind == OperandKind::Label;
        refer(place, isLabel ? Operand::procedure(unit.blocks[piece].procedure) : reference.target);
      }
    }
  }

  /// A program that has a section's bounds reaches all that is in it.
  void keepSection(const std::string& section) {
    walkedSections_.insert(section);
    for (std::uint32_t module = 0; module < units_.size(); ++module) {
      for (const DataBlock& block : units_[module].blocks) {
        if (linkageAt({module, block.symbol}).section == section) pending_.push_back({module, block.symbol});
      }
    }
  }

  void refer(ModuleSymbol user, const Operand& operand) {
    if (!operand.isSymbol()) return;
    const ModuleSymbol place{user.module, operand.index};
    const Linkage& linkage = linkageAt(place);
    const Symbol symbol = symbolAt(place);
    if (!linkage.isExternal) {
      if (linkage.isDefined) return pending_.push_back(place);
      faults_.push_back(fmt::format("{} does not define its internal name '{}'",
                                    program_.modules[user.module].name,
                                    program_.modules[user.module].spelling(operand.index)));
    } else if (SharedName& shared = names_[symbol.isProcedure][symbol.name];
               shared.definition.module != noModule) {
      if (!shared.isSettled) pending_.push_back(shared.definition);
    } else if (linkage.isWeak) {
      shared.isUsedWeakly = true;
    } else if (!shared.isSought) {
      const Module& module = program_.modules[user.module];
      require(symbol.name, symbol.isProcedure,
              fmt::format("'{}' in {}", module.spelling(user.symbol), module.name));
    }
  }

  void require(std::string_view name, bool isProcedure, const std::string& user) {
    SharedName& shared = names_[isProcedure][name];
    shared.isSought = true;
    if (shared.definition.module != noModule) return pending_.push_back(shared.definition);
    if (const auto member = memberDefining_[isProcedure].find(name);
        member != memberDefining_[isProcedure].end()) {
      return addModule(std::move(request_.archiveMembers[member->second]), true);
    }
    shared.isProvided = isProcedure && request_.isProvided && request_.isProvided(name);
    if (shared.isProvided) return providedNames_.push_back(name);
    if (request_.library && !isDefined(name, !isProcedure) && askedOfLibrary_.insert(name).second) {
      if (std::optional<Module> module = request_.library(name)) addModule(std::move(*module), true);
    }
    if (isDefined(name, isProcedure)) return;
    std::string fault = name == "main" && isProcedure ? "the program has no function 'main' to start with"
                                                      : fmt::format("undefined {} '{}', used by {}",
                                                                    kindOfName(isProcedure), name, user);
    if (isDefined(name, !isProcedure)) {
      fault += fmt::format("; {} defines a {} of that name",
                           program_.modules[names_[!isProcedure][name].definition.module].name,
                           kindOfName(!isProcedure));
    }
    faults_.push_back(std::move(fault));
  }

  static std::string_view kindOfName(bool isProcedure) { return isProcedure ? "function" : "variable"; }

  [[nodiscard]] bool isDefined(std::string_view name, bool isProcedure) const {
    const auto found = names_[isProcedure].find(name);
    return found != names_[isProcedure].end() && found->second.definition.module != noModule;
  }

  [[nodiscard]] std::string summaryOfFaults() const {
    if (faults_.size() == 1) return faults_.front();
    std::string summary = "the program does not link:";
    for (const std::string& fault : faults_) summary.append("\n  ").append(fault);
    return summary;
  }

  // Building the program.

  void collectEntities() {
    for (std::uint32_t module = 0; module < units_.size(); ++module) {
      LinkUnit& unit = units_[module];
      std::vector<EntityId>& entities = program_.entities.emplace_back(unit.linkages.size(), noEntity);
      for (Procedure& procedure : unit.procedures) {
        const ModuleSymbol place{module, procedure.symbol};
        if (!unit.isKept[place.symbol]) continue;
        entities[place.symbol] = static_cast<EntityId>(program_.procedures.size());
        program_.procedures.push_back(
            {std::move(procedure), module, symbolAt(place).name, linkageAt(place).isExternal, false});
      }
      for (DataBlock& block : unit.blocks) {
        if (!unit.isKept[block.symbol]) continue;
        entities[block.symbol] = static_cast<EntityId>(program_.data.size());
        addData(module, std::move(block));
      }
    }
    for (const std::string_view name : providedNames_) {
      names_[true][name].entity = static_cast<EntityId>(program_.procedures.size());
      program_.procedures.push_back({{}, 0, program_.providedNames.copy(name), true, true});
    }
  }

  void addData(std::uint32_t module, DataBlock block) {
    const ModuleSymbol place{module, block.symbol};
    std::uint32_t alignment = std::max(program_.wordSize, linkageAt(place).alignment);
    if (linkageAt(place).isExternal) {
      const SharedName& shared = names_[false][symbolAt(place).name];
      block.size = std::max(block.size, shared.commonSize);
      alignment = std::max(alignment, shared.alignment);
    }
    program_.data.push_back({std::move(block), module, alignment});
  }

  void resolveSymbols() {
    for (std::uint32_t module = 0; module < units_.size(); ++module) {
      std::vector<EntityId>& entities = program_.entities[module];
      for (SymbolId symbol = 0; symbol < entities.size(); ++symbol) {
        const ModuleSymbol place{module, symbol};
        entities[symbol] = entityOf(place);
        const Symbol& named = symbolAt(place);
        if (linkageAt(place).isExternal && units_[module].isKept[symbol]) {
          program_.externalNames.push_back({std::string(named.name), named.isProcedure, entities[symbol]});
        }
      }
    }
    for (const std::string_view name : providedNames_) {
      program_.externalNames.push_back({std::string(name), true, names_[true][name].entity});
    }
  }

  /// Follows external names and aliases to a definition.
  EntityId entityOf(ModuleSymbol place) {
    constexpr int longestAliasChain = 1000;
    for (int step = 0; step < longestAliasChain; ++step) {
      if (linkageAt(place).isExternal) {
        const SharedName& shared = names_[symbolAt(place).isProcedure][symbolAt(place).name];
        if (shared.definition.module == noModule) return shared.entity;
        place = shared.definition;
      }
      if (linkageAt(place).aliasOf == noSymbol) return program_.entities[place.module][place.symbol];
      place.symbol = linkageAt(place).aliasOf;
    }
    throw Error(fmt::format("'{}' in {} is an alias of itself", symbolAt(place).name,
                            program_.modules[place.module].name));
  }

  std::vector<EntityId> inPriorityOrder(std::optional<std::int64_t> Linkage::* priority) {
    std::vector<std::pair<std::int64_t, EntityId>> ranked;
    for (EntityId id = 0; id < program_.procedures.size(); ++id) {
      const LinkedProcedure& procedure = program_.procedures[id];
      if (procedure.isProvided) continue;
      const std::optional<std::int64_t>& rank = linkageAt({procedure.module, procedure.symbol}).*priority;
      if (rank) ranked.emplace_back(*rank, id);
    }
    std::ranges::sort(ranked);
    std::vector<EntityId> procedures;
    procedures.reserve(ranked.size());
    for (const auto& [rank, id] : ranked) procedures.push_back(id);
    return procedures;
  }

  [[nodiscard]] const Symbol& symbolAt(ModuleSymbol place) const {
    return program_.modules[place.module].symbol(place.symbol);
  }
  [[nodiscard]] const Linkage& linkageAt(ModuleSymbol place) const {
    return units_[place.module].linkages[place.symbol];
  }

  /// Data and procedures have names of their own: each array is indexed by `isProcedure`.
  template <class Value>
  using NameTables = std::array<std::unordered_map<std::string_view, Value>, 2>;

  LinkRequest request_;
  Program program_;
  std::deque<LinkUnit> units_;  ///< References to them outlast additions.
  NameTables<SharedName> names_;
  NameTables<std::size_t> memberDefining_;
  std::unordered_set<std::string_view> askedOfLibrary_;
  std::vector<std::string_view> providedNames_;
  std::vector<ModuleSymbol> pending_;  ///< Definitions that are to be kept.
  std::vector<std::string> faults_;
  std::set<std::string> walkedSections_;
  std::string sourceOfModel_;
};

EntityId findExternal(const Program& program, std::string_view name, bool isProcedure) {
  for (const Program::ExternalName& external : program.externalNames) {
    if (external.isProcedure == isProcedure && external.name == name) return external.entity;
  }
  return noEntity;
}

}  // namespace

EntityId Program::findProcedure(std::string_view name) const { return findExternal(*this, name, true); }

EntityId Program::findData(std::string_view name) const { return findExternal(*this, name, false); }

Program link(LinkRequest request) { return Linker(std::move(request)).run(); }

}  // namespace cem::em
