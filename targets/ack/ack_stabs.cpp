// The symbol table of `ack -g`, in the stabs notation of the BSD debuggers.

#include <fmt/core.h>

#include <climits>
#include <unordered_map>
#include <unordered_set>

#include "em/instructions.h"
#include "em/link/linkage.h"
#include "em/messages/debug.h"
#include "targets/ack/ack_module.h"

namespace cem {
namespace {

namespace mes = em::mes;

enum class Stab : std::uint8_t {
  Global = 0x20,
  Function = 0x24,
  Static = 0x26,
  SourceLine = 0x44,
  SourceFile = 0x64,
  Local = 0x80,
  Parameter = 0xa0,
  ScopeStart = 0xc0,
  ScopeEnd = 0xe0,
};

class StabsWriter {
 public:
  explicit StabsWriter(em::Module& module) : module_(module), linkages_(em::linkageOf(module)) {
    for (const Line& line : module.lines) {
      if (const auto type = mes::read<mes::DebugType>(module, line)) types_[type->id] = *type;
    }
  }

  void run(std::string_view sourceName) {
    for (const Line& line : module_.lines) {
      translate(line);
      lines_.push_back(line);
      if (module_.isMessage(line, Message::Model))
        addAtThisPlace({terminated(std::string(sourceName)), number(Stab::SourceFile), Operand::integer(0)});
    }
    addLineHook();
    module_.lines = std::move(lines_);
  }

 private:
  using Line = em::Line;
  using Message = em::Message;
  using Opcode = em::Opcode;
  using Operand = em::Operand;

  void translate(const Line& line) {
    if (line.opcode == Opcode::Pro) procedure_ = module_.arguments(line)[0];
    if (const auto procedure = mes::read<mes::DebugProcedure>(module_, line)) {
      const std::string result = typeText(types_.at(procedure->type).base);
      addSymbol(procedure->name, (linkages_[procedure_.index].isExternal ? "F" : "f") + result,
                Stab::Function, procedure_);
    } else if (const auto variable = mes::read<mes::DebugVariable>(module_, line)) {
      addVariable(*variable);
    } else if (const auto scope = mes::read<mes::DebugScope>(module_, line)) {
      addAtThisPlace({number(scope->opens ? Stab::ScopeStart : Stab::ScopeEnd),
                      Operand::integer(scope->opens ? ++scopeDepth_ : scopeDepth_--)});
    } else if (const auto position = mes::read<mes::Position>(module_, line);
               position && std::exchange(lastLine_, position->line) != position->line) {
      addAtThisPlace(
          {number(Stab::SourceLine), Operand::integer(std::min<std::int64_t>(lastLine_, INT16_MAX))});
    }
  }

  void addVariable(const mes::DebugVariable& variable) {
    const std::string type = (variable.isIndirect ? "*" : "") + typeText(variable.type);
    if (variable.isParameter()) {
      addSymbol(variable.name, "p" + type, Stab::Parameter, variable.place);
    } else if (!variable.isStatic()) {
      addSymbol(variable.name, type, Stab::Local, variable.place);
    } else if (linkages_[variable.place.index].isExternal) {
      addSymbol(variable.name, "G" + type, Stab::Global, variable.place);
    } else {
      addSymbol(variable.name, (scopeDepth_ > 0 ? "V" : "S") + type, Stab::Static, variable.place);
    }
  }

  /// A type's number, and where it first appears its definition. Type N of the module is N + 1 here.
  std::string typeText(std::int64_t id) {
    std::string self = std::to_string(id + 1);
    if (!described_.insert(id).second) return self;
    return self + "=" + (id == 0 ? self : definitionOf(types_.at(id), self));
  }

  std::string definitionOf(const mes::DebugType& type, const std::string& self) {
    using enum em::DebugKind;
    switch (type.kind) {
      case Pointer: return "*" + typeText(type.base);
      case Function: return "f" + typeText(type.base);
      case Const:
      case Volatile:
      case Typedef: return typeText(type.base);
      case Array: return fmt::format("ar{};0;{};{}", self, type.length - 1, typeText(type.base));
      case Enum: return enumerators(type);
      case Struct: return record('s', type);
      case Union: return record('u', type);
      case Float:
      case Complex: return fmt::format("r{};{};0;", self, type.size);
      default: break;
    }
    const std::uint64_t greatest = ~std::uint64_t{0} >> (sizeof greatest - type.size) * CHAR_BIT;
    if (type.kind == Signed || type.kind == Char)
      return fmt::format("r{};-{};{};", self, greatest / 2 + 1, greatest / 2);
    return fmt::format("r{};0;{};", self, greatest);
  }

  static std::string enumerators(const mes::DebugType& type) {
    std::string text = "e";
    for (const auto& [name, value] : type.enumerators) text += fmt::format("{}:{},", name, value);
    return text + ";";
  }

  std::string record(char letter, const mes::DebugType& type) {
    if (type.size < 0) return fmt::format("x{}{}:", letter, type.name);
    std::string text = fmt::format("{}{}", letter, type.size);
    for (const mes::DebugType::Member& member : type.members) {
      const std::int64_t bits =
          member.bitWidth != 0 ? member.bitWidth : types_.at(member.type).size * CHAR_BIT;
      text += fmt::format("{}:{},{},{};", member.name, typeText(member.type), member.bitOffset, bits);
    }
    return text + ";";
  }

  /// On some machines each line calls this procedure, so that a debugger can stop there. No library has it.
  void addLineHook() {
    const Operand hook = Operand::procedure(module_.procedureNamed("__u_LiB"));
    lines_.push_back(module_.pseudo(Opcode::Inp, {hook}));
    lines_.push_back(module_.pseudo(Opcode::Pro, {hook, Operand::integer(0)}));
    lines_.push_back({Opcode::Ret, em::OperandKind::Integer, 0, 0});
    lines_.push_back(module_.pseudo(Opcode::End, {}));
  }

  void addSymbol(std::string_view name, const std::string& description, Stab kind, const Operand& place) {
    const Operand text = terminated(fmt::format("{}:{}", name, description));
    lines_.push_back(module_.pseudo(
        Opcode::Mes, {number(Message::DebuggerSymbol), text, number(kind), Operand::integer(0), place}));
  }

  void addAtThisPlace(std::vector<Operand> arguments) {
    arguments.insert(arguments.begin(), number(Message::DebuggerPlace));
    lines_.push_back(module_.pseudo(Opcode::Mes, arguments));
  }

  Operand terminated(const std::string& text) { return module_.string(text + '\0'); }

  template <class Enumeration>
  static Operand number(Enumeration value) {
    return Operand::integer(static_cast<std::int64_t>(value));
  }

  em::Module& module_;
  std::vector<em::Linkage> linkages_;
  std::unordered_map<em::DebugTypeId, mes::DebugType> types_;
  std::unordered_set<std::int64_t> described_;
  std::vector<Line> lines_;
  Operand procedure_;
  std::int64_t scopeDepth_ = 0;
  std::int64_t lastLine_ = 0;
};

}  // namespace

void addStabs(em::Module& module, std::string_view sourceName) { StabsWriter(module).run(sourceName); }

}  // namespace cem
