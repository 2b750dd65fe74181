// The symbol table of `ack -g`, in the stabs notation of the BSD debuggers.

#include <fmt/core.h>

#include <climits>
#include <unordered_map>
#include <unordered_set>

#include "em/instructions.h"
#include "em/link/linkage.h"
#include "targets/ack/ack_module.h"

namespace cem {
namespace {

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
      if (module.isMessage(line, Message::DebugType)) types_[module.arguments(line)[1].value] = line;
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

  /// Where the arguments of a debug message stand.
  enum TypeArgument : std::uint8_t { Kind = 2, TypeName, Size, Base, Details };
  enum NameArgument : std::uint8_t { Name = 1, Type, File, SourceLine, Place, IsIndirect };

  void translate(const Line& line) {
    if (line.opcode == Opcode::Pro) procedure_ = module_.arguments(line)[0];
    if (line.opcode != Opcode::Mes) return;
    const std::vector<Operand> arguments(module_.arguments(line).begin(), module_.arguments(line).end());
    if (module_.isMessage(line, Message::DebugProcedure)) {
      const std::int64_t result = module_.arguments(types_.at(arguments[Type].value))[Base].value;
      addSymbol(arguments[Name], (linkages_[procedure_.index].isExternal ? "F" : "f") + typeText(result),
                Stab::Function, procedure_);
    } else if (module_.isMessage(line, Message::DebugVariable)) {
      addVariable(arguments);
    } else if (module_.isMessage(line, Message::DebugScope)) {
      const bool opens = arguments[1].value != 0;
      addAtThisPlace({number(opens ? Stab::ScopeStart : Stab::ScopeEnd),
                      Operand::integer(opens ? ++scopeDepth_ : scopeDepth_--)});
    } else if (module_.isMessage(line, Message::Position) &&
               std::exchange(lastLine_, arguments[1].value) != arguments[1].value) {
      addAtThisPlace(
          {number(Stab::SourceLine), Operand::integer(std::min<std::int64_t>(lastLine_, INT16_MAX))});
    }
  }

  void addVariable(std::span<const Operand> arguments) {
    const Operand& place = arguments[Place];
    const std::string type = (arguments.size() > IsIndirect ? "*" : "") + typeText(arguments[Type].value);
    if (place.kind != em::OperandKind::Data) {
      addSymbol(arguments[Name], (place.value >= 0 ? "p" : "") + type,
                place.value >= 0 ? Stab::Parameter : Stab::Local, place);
    } else if (linkages_[place.index].isExternal) {
      addSymbol(arguments[Name], "G" + type, Stab::Global, place);
    } else {
      addSymbol(arguments[Name], (scopeDepth_ > 0 ? "V" : "S") + type, Stab::Static, place);
    }
  }

  /// A type's number, and where it first appears its definition. Type N of the module is N + 1 here.
  std::string typeText(std::int64_t id) {
    std::string self = std::to_string(id + 1);
    if (!described_.insert(id).second) return self;
    return self + "=" + (id == 0 ? self : definitionOf(module_.arguments(types_.at(id)), self));
  }

  std::string definitionOf(std::span<const Operand> type, const std::string& self) {
    const std::string_view kind = module_.text(type[Kind]);
    const std::int64_t size = type[Size].value;
    const std::span<const Operand> details = type.subspan(Details);
    if (kind == "pointer") return "*" + typeText(type[Base].value);
    if (kind == "function") return "f" + typeText(type[Base].value);
    if (kind == "const" || kind == "volatile" || kind == "typedef") return typeText(type[Base].value);
    if (kind == "array")
      return fmt::format("ar{};0;{};{}", self, details[0].value - 1, typeText(type[Base].value));
    if (kind == "enum") return enumerators(details);
    if (kind == "struct" || kind == "union") {
      return size < 0 ? fmt::format("x{}{}:", kind[0], module_.text(type[TypeName]))
                      : fmt::format("{}{}{};", kind[0], size, members(details));
    }
    if (kind == "float" || kind == "complex") return fmt::format("r{};{};0;", self, size);
    const std::uint64_t greatest = ~std::uint64_t{0} >> (sizeof greatest - size) * CHAR_BIT;
    if (kind == "signed" || kind == "char")
      return fmt::format("r{};-{};{};", self, greatest / 2 + 1, greatest / 2);
    return fmt::format("r{};0;{};", self, greatest);
  }

  [[nodiscard]] std::string enumerators(std::span<const Operand> details) const {
    std::string text = "e";
    for (; !details.empty(); details = details.subspan(2))
      text += fmt::format("{}:{},", module_.text(details[0]), details[1].value);
    return text + ";";
  }

  std::string members(std::span<const Operand> details) {
    std::string text;
    for (; !details.empty(); details = details.subspan(4)) {
      const std::int64_t type = details[1].value;
      const std::int64_t bits = details[3].value != 0
                                    ? details[3].value
                                    : module_.arguments(types_.at(type))[Size].value * CHAR_BIT;
      text += fmt::format("{}:{},{},{};", module_.text(details[0]), typeText(type), details[2].value, bits);
    }
    return text;
  }

  /// On some machines each line calls this procedure, so that a debugger can stop there. No library has it.
  void addLineHook() {
    const Operand hook = Operand::procedure(module_.procedureNamed("__u_LiB"));
    lines_.push_back(module_.pseudo(Opcode::Inp, {hook}));
    lines_.push_back(module_.pseudo(Opcode::Pro, {hook, Operand::integer(0)}));
    lines_.push_back({Opcode::Ret, em::OperandKind::Integer, 0, 0});
    lines_.push_back(module_.pseudo(Opcode::End, {}));
  }

  void addSymbol(const Operand& name, const std::string& description, Stab kind, const Operand& place) {
    const Operand text = terminated(fmt::format("{}:{}", module_.text(name), description));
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
  std::unordered_map<std::int64_t, Line> types_;
  std::unordered_set<std::int64_t> described_;
  std::vector<Line> lines_;
  Operand procedure_;
  std::int64_t scopeDepth_ = 0;
  std::int64_t lastLine_ = 0;
};

}  // namespace

void addStabs(em::Module& module, std::string_view sourceName) { StabsWriter(module).run(sourceName); }

}  // namespace cem
