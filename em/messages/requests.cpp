#include "em/messages/requests.h"

namespace cem::em {
namespace {

struct RequestRow {
  std::string_view spelling;
  std::int64_t greatest = 1;
};

/// In the order of Request.
constexpr std::array<RequestRow, requestCount> requestRows{{
    {"stack_protector", static_cast<std::int64_t>(Protection::All)},
    {"stack_probes"},
    {"branch_targets"},
    {"shadow_stack"},
    {"cleared_registers", static_cast<std::int64_t>(ClearedRegisters::All)},
    {"overflow_traps"},
    {"exceptions"},
    {"no_unwind_tables"},
    {"thread_model", static_cast<std::int64_t>(ThreadModel::LocalExec)},
    {"interposition"},
    {"no_linkage_table"},
    {"no_red_zone"},
    {"no_tail_calls"},
    {"no_jump_tables"},
    {"no_zero_section"},
    {"code_model", static_cast<std::int64_t>(CodeModel::Large)},
    {"function_alignment", 1 << 16},
    {"instrumentation"},
    {"dwarf_version", 5},
    {"stack_realignment"},
}};

constexpr auto requestSpellings = [] {
  std::array<std::string_view, requestCount> spellings{};
  std::ranges::transform(requestRows, spellings.begin(), &RequestRow::spelling);
  return spellings;
}();

}  // namespace

std::string_view spellingOf(Request request) { return requestSpellings[static_cast<std::size_t>(request)]; }

Requests Requests::of(const Module& module) {
  Requests requests;
  for (const Line& line : module.lines) {
    if (const auto request = mes::read<mes::CodeRequest>(module, line))
      requests.set(request->kind, request->value);
  }
  return requests;
}

std::vector<Request> Requests::made() const {
  std::vector<Request> requests;
  for (std::size_t index = 0; index < requestCount; ++index) {
    if (values_[index] != 0) requests.push_back(static_cast<Request>(index));
  }
  return requests;
}

namespace mes {

CodeRequest CodeRequest::from(Arguments& arguments) {
  const std::size_t index = arguments.word(requestSpellings, "request");
  const std::int64_t value = arguments.count();
  arguments.require(value <= requestRows[index].greatest);
  return {static_cast<Request>(index), value};
}

Line write(Module& module, const CodeRequest& request) {
  return compose(module, CodeRequest::number, module.string(spellingOf(request.kind)),
                 Operand::integer(request.value));
}

Line write(Module& module, const ForbiddenCall& call) {
  return compose(module, ForbiddenCall::number, Operand::integer(call.isError ? 1 : 0),
                 module.string(call.report));
}

Line write(Module& module, const SlotInUse& slot) {
  return compose(module, SlotInUse::number, Operand::integer(slot.offset),
                 Operand::integer(slot.isInUse ? 1 : 0));
}

Line write(Module& module, const OnUnwind& handler) {
  return compose(module, OnUnwind::number, Operand::integer(handler.label));
}

}  // namespace mes
}  // namespace cem::em
