// The report on memory is made by the monitor, which is told of each MemoryEvent by a call that is put into
// the code here.
#include <fmt/core.h>

#include <map>

#include "em/instructions.h"
#include "em/messages/mes.h"
#include "em/messages/signature.h"
#include "targets/runtime/instruments/instruments.h"
#include "targets/runtime/monitor/calls.h"
#include "targets/runtime/monitor/recording/plan.h"
#include "targets/runtime/startup.h"
#include "utils/support/error.h"

namespace cem {
namespace {

constexpr std::string_view monitorName = "__monitor";

class SiteTable {
 public:
  std::int64_t numberOf(std::int64_t bytes, std::string_view name) {
    const auto [entry, isNew] =
        numbers_.try_emplace(fmt::format("{} {}\n", bytes, name), std::ssize(numbers_) + 1);
    if (isNew) text_ += entry->first;
    return entry->second;
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::map<std::string, std::int64_t> numbers_;
  std::string text_;
};

class EventPlacer {
  using Opcode = em::Opcode;

 public:
  EventPlacer(em::Program& program, em::LinkedProcedure& procedure, SiteTable& sites)
      : module_(program.modules[procedure.module]),
        procedure_(procedure),
        sites_(sites),
        word_(module_.wordSize),
        pointer_(module_.roundToWords(module_.pointerSize)),
        monitor_(module_.procedureNamed(monitorName)) {
    std::vector<em::EntityId>& entities = program.entities[procedure.module];
    entities.resize(module_.symbolCount(), em::noEntity);
    entities[monitor_] = program.findProcedure(monitorName);
  }

  void place(const em::Signature& signature) {
    const std::vector<em::Line>& code = procedure_.code;
    std::size_t index = 0;
    for (; index < code.size() && code[index].opcode == Opcode::Mes; ++index) {
      if (index > 0 && module_.isMessage(code[index], em::Message::Signature)) break;
      copy(code[index]);
    }
    enter(signature);
    for (; index < code.size(); ++index) {
      const em::Line& line = code[index];
      if (isLanding_ && line.opcode != Opcode::Asp && line.opcode != Opcode::Lfr) {
        tellSite(MemoryEvent::Land, 0);
        isLanding_ = false;
      }
      if (em::infoOf(line.opcode).flow == em::Flow::Call) call(line);
      if (line.opcode == Opcode::Ret) leave();
      copy(line);
      if (em::mes::readBefore<em::mes::DynamicStack>(module_, code, index) && line.opcode != Opcode::Mes)
        tellSite(MemoryEvent::Resize, 0);
    }
    procedure_.code = std::move(code_);
  }

 private:
  void copy(const em::Line& line) {
    code_.push_back(line);
    if (const auto position = em::mes::read<em::mes::Position>(module_, line)) {
      if (position->file) file_ = *position->file;
      line_ = position->line;
    }
  }

  /// A frame has the arguments, a return address, the caller's frame pointer and the locals.
  void enter(const em::Signature& signature) {
    std::int64_t bytes = module_.roundToWords(procedure_.localBytes) + (2 * pointer_);
    if (signature.result.isAggregate()) bytes += pointer_;
    for (const em::ValueType& argument : signature.arguments)
      bytes += module_.roundToWords(static_cast<std::int64_t>(argument.size));
    tellSite(MemoryEvent::Enter, sites_.numberOf(bytes, procedure_.name));

    if (procedure_.name == "__release") {
      pushParameter(0);
      tell(MemoryEvent::Release, pointer_);
    } else if (isAllocator()) {
      const bool resizes = procedure_.name == "__resize";
      pushParameter(resizes ? 1 : 0);
      resizes ? pushParameter(0) : emit(Opcode::Zer, pointer_);
      tell(MemoryEvent::Ask, 2 * pointer_);
    }
  }

  void leave() {
    if (isAllocator()) {
      emit(Opcode::Dup, pointer_);
      tell(MemoryEvent::Give, pointer_);
    }
    tell(MemoryEvent::Leave, 0);
  }

  void call(const em::Line& line) {
    const std::string_view callee = line.opcode == Opcode::Cal ? module_.symbol(line.index).name : "";
    isLanding_ = providedNamed(callee) == Provided::SetJump;
    if (line_ == 0 || isProvidedProcedure(callee)) return;
    // The messages that describe the call must stay directly before it.
    std::vector<em::Line> messages;
    for (; code_.back().opcode == Opcode::Mes; code_.pop_back()) messages.push_back(code_.back());
    tellSite(MemoryEvent::Call, sites_.numberOf(0, fmt::format("{}:{}", file_, line_)));
    code_.insert(code_.end(), messages.rbegin(), messages.rend());
  }

  [[nodiscard]] bool isAllocator() const {
    return procedure_.name == "__allocate" || procedure_.name == "__allocateAligned" ||
           procedure_.name == "__resize";
  }

  void pushParameter(std::int64_t number) {
    emit(Opcode::Lal, number * pointer_);
    emit(Opcode::Loi, pointer_);
  }

  void tellSite(MemoryEvent event, std::int64_t site) {
    if (word_ == sizeof(std::int16_t) && site > UINT16_MAX)
      throw Error("the program has too many calls for '--report-memory' on this model");
    emit(Opcode::Loc, site);
    tell(event, word_);
  }

  /// The event's own arguments are on the stack.
  void tell(MemoryEvent event, std::int64_t argumentBytes) {
    emit(Opcode::Loc, std::int64_t(event));
    emit(Opcode::Loc, MonitorRecord);
    code_.push_back({Opcode::Cal, em::OperandKind::Procedure, monitor_, 0});
    emit(Opcode::Asp, argumentBytes + (2 * word_));
  }

  void emit(Opcode opcode, std::int64_t value) {
    code_.push_back({opcode, em::OperandKind::Integer, 0, value});
  }

  em::Module& module_;
  em::LinkedProcedure& procedure_;
  SiteTable& sites_;
  std::int64_t word_;
  std::int64_t pointer_;
  em::SymbolId monitor_;
  std::vector<em::Line> code_;
  std::string file_;
  std::uint32_t line_ = 0;
  bool isLanding_ = false;  ///< `setjmp` has been called, and its result may still be wanted.
};

}  // namespace

std::string addMemoryEvents(em::Program& program) {
  if (program.findProcedure(monitorName) == em::noEntity)
    throw Error("'--report-memory' needs a whole program that uses cem's C library");
  SiteTable sites;
  for (em::LinkedProcedure& procedure : program.procedures) {
    if (procedure.isProvided) continue;
    if (const auto signature = em::signatureOf(program.modules[procedure.module], procedure))
      EventPlacer(program, procedure, sites).place(*signature);
  }
  return sites.text();
}

}  // namespace cem
