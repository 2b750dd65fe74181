#include "em/messages/checking.h"

#include <array>

namespace cem::em::mes {
namespace {

constexpr auto localKindWords = std::to_array<std::string_view>({"register", "pointer", "exact", "padded"});

constexpr auto remarkWords = std::to_array<std::string_view>(
    {"open",       "close",     "declare",   "unset",    "exempt",    "loaded",   "pointer",     "truth",
     "nonnull",    "member",    "record",    "advance",  "step",      "argument", "room-wanted", "room-made",
     "room-named", "no-result", "narrowing", "wrapping", "reordered", "nonzero",  "no-record"});
static_assert(remarkWords.size() == std::size_t(Remark::Kind::NoRecord) + 1);

Declaration declarationFrom(Arguments& arguments) {
  return {arguments.text(), arguments.text(), static_cast<std::uint32_t>(arguments.count()),
          static_cast<std::uint32_t>(arguments.count())};
}

template <class... Operands>
Line composeDeclared(Module& module, Message message, const Declaration& declared,
                     const Operands&... operands) {
  return compose(module, message, operands..., module.string(declared.name), module.string(declared.file),
                 Operand::integer(declared.line), Operand::integer(declared.column));
}

}  // namespace

Line write(Module& module, const Checked& checked) {
  return compose(module, Checked::number, Operand::integer(checked.hasLooseCalls ? 1 : 0));
}

StaticObject StaticObject::from(Arguments& arguments) {
  const Operand& label = arguments.operand();
  arguments.require(label.kind == OperandKind::Data);
  return {label.index, arguments.count(), declarationFrom(arguments)};
}

Line write(Module& module, const StaticObject& object) {
  return composeDeclared(module, StaticObject::number, object.declaration, Operand::data(object.label),
                         Operand::integer(object.size));
}

LocalObject LocalObject::from(Arguments& arguments) {
  LocalObject object{arguments.count(),   static_cast<Kind>(arguments.word(localKindWords, "kind of slot")),
                     arguments.integer(), arguments.count(),
                     arguments.count(),   {}};
  arguments.require(object.size <= object.room);
  object.declaration = declarationFrom(arguments);
  return object;
}

Line write(Module& module, const LocalObject& object) {
  return composeDeclared(module, LocalObject::number, object.declaration, Operand::integer(object.id),
                         module.string(localKindWords[std::size_t(object.kind)]),
                         Operand::integer(object.offset), Operand::integer(object.room),
                         Operand::integer(object.size));
}

Line write(Module& module, const LocalUse& use) {
  return compose(module, LocalUse::number, Operand::integer(use.id));
}

Remark Remark::from(Arguments& arguments) {
  Remark remark{static_cast<Kind>(arguments.word(remarkWords, "remark"))};
  if (arguments.hasMore()) remark.amount = arguments.integer();
  if (arguments.hasMore()) remark.text = arguments.text();
  return remark;
}

Line write(Module& module, const Remark& remark) {
  const Operand word = module.string(remarkWords[std::size_t(remark.kind)]);
  const Operand amount = Operand::integer(remark.amount);
  if (!remark.text.empty()) return compose(module, Remark::number, word, amount, module.string(remark.text));
  return remark.amount != 0 ? compose(module, Remark::number, word, amount)
                            : compose(module, Remark::number, word);
}

}  // namespace cem::em::mes
