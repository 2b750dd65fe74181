// Judges the values that a verdict has not let pass.
#include <fmt/core.h>

#include <utility>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/check/report.h"

namespace cem::interpreter {

void Inspector::inspectValue(const Frame& frame, const Step& step) {
  const Operation& operation = *frame.operation;
  PointerTag& tag = shadow_.tagAt(slotInShadow(operation.left));
  switch (step.flow.verdict) {
    case Verdict::Truth:
      return complain(Fault::fatal(CheckRule::Bool, std::to_string(valueIn(operation.left, step.size))));
    case Verdict::NonNull:
    case Verdict::NoWrap: return checkPointerUse(step);
    case Verdict::SameObject: {
      const KnownObject& left = catalogue_[tag.key];
      const KnownObject& right = catalogue_[shadow_.tagAt(slotInShadow(operation.right)).key];
      Fault fault = Fault::fatal(CheckRule::PointerSubtraction,
                                 fmt::format("into {} and into {}", nameOf(left), nameOf(right)));
      addBirthplace(fault, left);
      addBirthplace(fault, right);
      return complain(fault);
    }
    case Verdict::SameShape: return checkCall(frame, pointerIn(operation.left));
    case Verdict::WrongCall: return checkCall(frame, operation.constant);
    case Verdict::KeepsMember:
      if (shadow_.isAlive(tag)) tag = widened(tag);
      return;
    case Verdict::Narrowing: return checkNarrowing(step);
    case Verdict::NextArgument: return takeArgument(frame, step);
    case Verdict::RoomWanted: return wantRoom(step);
    case Verdict::RoomMade: return makeRoom(step);
    case Verdict::Leaving: return leave(frame);
    case Verdict::NoRecord: {
      const std::uint64_t address = pointerIn(operation.left);
      if (!memory_.contains(address, operation.constant)) return;
      for (std::int64_t byte = 0; byte < operation.constant; ++byte)
        shadow_.storeDoubt(inShadow(address) + byte, 1, {UINT8_MAX, ObjectKey(step.detail)});
      return;
    }
    case Verdict::NoResult:
      if (takesDoubts(frame)) shadow_.pending = {~std::uint64_t{0}, ObjectKey(step.detail)};
  }
}

void Inspector::checkPointerUse(const Step& step) {
  const Operation& operation = *machine_.now_.operation;
  const em::mes::Remark& remark = catalogue_.remark(step.detail);
  if (remark.kind == em::mes::Remark::Kind::NonZero)
    return complain(Fault::fatal(CheckRule::Builtin, "the leading or trailing zeros of 0 are counted"));
  if (remark.kind == em::mes::Remark::Kind::NonNull) {
    return complain(Fault::fatal(CheckRule::NonNull,
                                 remark.amount == 0
                                     ? fmt::format("the result of '{}'", remark.text)
                                     : fmt::format("argument {} of '{}'", remark.amount, remark.text)));
  }
  const std::int64_t distance = step.flow.verdict == Verdict::NonNull
                                    ? remark.amount
                                    : signedValue(pointerIn(operation.right), program_.pointerSize());
  const std::uint64_t pointer = pointerIn(operation.left);
  complain(Fault::fatal(CheckRule::PointerOverflow,
                        pointer == 0 ? fmt::format("{} is added to a null pointer", distance)
                                     : fmt::format("{:#x} + {} wraps around", pointer, distance)));
}

void Inspector::checkNarrowing(const Step& step) {
  const Operation& operation = *machine_.now_.operation;
  const em::mes::Remark& remark = catalogue_.remark(step.detail);
  const unsigned word = program_.wordSize();
  const std::uint64_t left = valueIn(operation.left, step.size);
  const auto report = [&](const std::string& what, std::int64_t exact, bool isSigned) {
    const std::int64_t kept = isSigned ? signedValue(exact, word) : std::int64_t(unsignedValue(exact, word));
    if (kept == exact) return;
    complain(Fault::fatal(CheckRule::Narrowing,
                          fmt::format("{}{} becomes {} in '{}', which has {} bits", what, exact, kept,
                                      isSigned ? "int" : "unsigned int", word * bitsInByte)));
  };
  if (remark.kind == em::mes::Remark::Kind::Narrowing) {
    const bool fromSigned = remark.text.starts_with('i');
    const bool toSigned = remark.text.ends_with('i');
    const std::int64_t exact = fromSigned ? signedValue(left, step.size) : std::int64_t(left);
    const bool wouldFit = toSigned ? std::in_range<std::int32_t>(exact) : std::in_range<std::uint32_t>(exact);
    if (wouldFit && (fromSigned || exact >= 0)) report("", exact, toSigned);
    return;
  }
  const std::uint64_t right = valueIn(operation.right, word);
  std::uint64_t exact = left * right;
  if (remark.text == "+") exact = left + right;
  if (remark.text == "-") exact = left - right;
  if (remark.text == "<<") exact = left << (right & shiftCountMask(word));
  if (remark.text == "-" || std::in_range<std::uint32_t>(exact))
    report(fmt::format("{} {} {} = ", left, remark.text, right), std::int64_t(exact), false);
}

}  // namespace cem::interpreter
