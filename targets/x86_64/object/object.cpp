#include "targets/x86_64/object/object.h"

#include <fmt/core.h>

namespace cem::x86_64 {

void declineMessage(std::int64_t number) {
  switch (static_cast<em::Message>(number)) {
    case em::Message::TailCall: decline("a 'musttail' call");
    case em::Message::OnUnwind: decline("a cleanup under '-fexceptions'");
    case em::Message::Assembly: decline("inline assembly");
    case em::Message::Features: decline("a function for another processor");
    default: decline(fmt::format("'mes {}'", number));
  }
}

std::uint8_t visibilityNamed(std::string_view word) {
  if (word == "default") return STV_DEFAULT;
  return word == "protected" ? STV_PROTECTED : STV_HIDDEN;
}

SymbolId Object::libraryProcedure(std::string_view name) {
  const SymbolId id = module.procedureNamed(name);
  updateSymbols();
  return id;
}

void Object::startDefinition(SymbolId id, Storage storage) {
  Symbol& symbol = symbols[id];
  symbol.storage = storage;
  symbol.isInternal = symbol.isInternal || module.symbol(id).name.empty();
  symbol.start = pool.bytes.size();
  symbol.firstRelocation = static_cast<std::uint32_t>(pool.relocations.size());
  definitions.push_back(id);
}

void Object::endDefinition(SymbolId id, std::uint64_t size) {
  constexpr std::size_t greatestPool = std::size_t{1} << 30;
  if (pool.bytes.view().size() > greatestPool) decline("more than a gigabyte of code and data");
  Symbol& symbol = symbols[id];
  symbol.end = pool.bytes.size();
  symbol.relocationEnd = static_cast<std::uint32_t>(pool.relocations.size());
  if (symbol.size == 0) symbol.size = size;
}

Table& Object::table(std::string_view name, std::uint32_t type, std::uint64_t flags) {
  const auto known = std::ranges::find(tables, name, &Table::name);
  if (known != tables.end()) return *known;
  return tables.emplace_back(
      Table{{}, static_cast<std::uint32_t>(tables.size()), std::string(name), type, flags});
}

/// The linker sorts the arrays of constructors by the priorities in their names.
void Object::listProcedure(std::string_view array, std::uint32_t type, const mes::Property& property) {
  constexpr std::int64_t usualPriority = 65535;
  const std::string name =
      property.amount == usualPriority ? std::string(array) : fmt::format("{}.{:05}", array, property.amount);
  table(name, type, SHF_ALLOC | SHF_WRITE).refer(pointerSize, R_X86_64_64, property.symbol);
}

void Object::makeThreadLocal(Symbol& symbol, const mes::Property& property) {
  const Symbol before = symbol;
  symbol.isThreadLocal = true;
  if (const auto* word = std::ranges::find(em::threadModelWords, property.text);
      word != em::threadModelWords.end())
    symbol.threadModel = static_cast<em::ThreadModel>(word - em::threadModelWords.begin());
  if (symbol.isAddressed && (!before.isThreadLocal || before.threadModel != symbol.threadModel))
    decline("a thread-local variable that is described after its use");
}

void Object::apply(const mes::Property& property) {
  using enum em::PropertyKind;
  Symbol& symbol = symbols[property.symbol];
  const auto require = [&](bool isHonoured) {
    if (!isHonoured) decline(fmt::format("the property '{}'", spellingOf(property.kind)));
  };
  switch (property.kind) {
    case Weak: symbol.isWeak = true; break;
    case Common: symbol.isCommon = true; break;
    case Align: symbol.alignment = static_cast<std::uint32_t>(property.amount); break;
    case OwnAlign: symbol.ownAlignment = static_cast<std::uint32_t>(property.amount); break;
    case Size: symbol.size = static_cast<std::uint64_t>(property.amount); break;
    case Alias: symbol.aliasOf = property.target; break;
    case Visibility: symbol.visibility = visibilityNamed(property.text); break;
    case Constructor: return listProcedure(".init_array", SHT_INIT_ARRAY, property);
    case Destructor: return listProcedure(".fini_array", SHT_FINI_ARRAY, property);
    case Thread:
    case ThreadModel: return makeThreadLocal(symbol, property);
    case Section:
      sectionNames.emplace_back(property.text);
      symbol.sectionName = static_cast<std::uint32_t>(sectionNames.size());
      break;
    case StackProtector:
      return require(symbol.hasCanary || symbol.storage != Storage::Code ||
                     !requests.has(em::Request::StackProtector));
    case NoStackProtector: return require(!symbol.hasCanary);
    // A procedure can tell that it was not inlined only by looking at its frame.
    case AlwaysInline: return require(!symbol.inspectsFrame);
    // These matter only to an optimiser.
    case Used:
    case NoReturn:
    case ReturnsTwice:
    case Inline:
    case NoInline:
    case Cold:
    case Const:
    case Pure:
    case Malloc:
    case NoInstrumentation:
    case FloatEnvironment:
    case SizeArgument:
    case CountArgument: break;
    default: require(false);
  }
}

void Object::apply(const mes::CodeRequest& request) {
  using enum em::Request;
  constexpr std::array honoured{StackProtector, StackProbes,  BranchTargets, ShadowStack,      Exceptions,
                                NoUnwindTables, ThreadModel,  Interposition, NoLinkageTable,   NoRedZone,
                                NoTailCalls,    NoJumpTables, NoZeroSection, FunctionAlignment};
  const bool isHonoured =
      request.kind == DwarfVersion ? request.value >= 4 : std::ranges::count(honoured, request.kind) != 0;
  if (!isHonoured) decline(fmt::format("the request '{}'", spellingOf(request.kind)));
  requests.set(request.kind, request.value);
}

}  // namespace cem::x86_64
