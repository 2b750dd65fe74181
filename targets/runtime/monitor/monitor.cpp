#include "targets/runtime/monitor/monitor.h"

#include <algorithm>

#include "targets/runtime/monitor/recording/recorder.h"
#include "targets/runtime/monitor/services.h"

namespace cem {
namespace {

/// EM's `int4`, the size of a long until the program says otherwise.
constexpr unsigned shortestLong = 4;

/// What `mon` leaves on the stack, deepest first: `w` a word, `l` a long, `z` a size, `2` the second
/// result as a word, and `e` the error code. A call with `e` that fails leaves the code twice.
const char* instructionResults(int number) {
  switch (number) {
    case MonitorFork:
    case MonitorWait:
    case MonitorPipe: return "w2e";
    case MonitorRead:
    case MonitorWrite: return "ze";
    case MonitorOpen:
    case MonitorCreate:
    case MonitorDuplicate:
    case MonitorSignalToTrap: return "we";
    case MonitorSeek: return "le";
    case MonitorProcessId:
    case MonitorAlarm:
    case MonitorCreationMask: return "w";
    case MonitorUser:
    case MonitorGroup: return "w2";
    case MonitorPause:
    case MonitorNice:
    case MonitorSync:
    case MonitorTimes: return "";
    default: return "e";
  }
}

/// Calls of the Seventh Edition that need privileges or have no counterpart today: mknod, mount,
/// umount, stime, ptrace, profil, acct, lock, mpxcall and chroot. They read their arguments and fail.
MonitorReply serveRefusedCall(int number, MonitorRequest& request) {
  struct Refused {
    int number;
    const char* parameters;
  };
  constexpr std::array<Refused, 10> calls{{{14, "pww"},
                                           {21, "ppw"},
                                           {22, "p"},
                                           {25, "l"},
                                           {26, "wwpw"},
                                           {44, "pppp"},
                                           {51, "p"},
                                           {53, "w"},
                                           {56, "wp"},
                                           {61, "p"}}};
  for (const Refused& call : calls) {
    if (call.number != number) continue;
    for (const char* kind = call.parameters; *kind != '\0'; ++kind) {
      if (*kind == 'p') request.address();
      if (*kind == 'w') request.integer();
      if (*kind == 'l') request.longInteger();
    }
    return failedWith(EPERM);
  }
  return unknownCall(number);
}

MonitorReply serveStatelessCall(int number, MonitorRequest& request) {
  if (number >= MonitorFormatReal) return serveRealCall(number, request);
  if (number >= MonitorMove) return serveByteCall(number, request);
  for (const auto serve : {serveFileCall, serveTimeCall, serveProcessCall}) {
    const MonitorReply reply = serve(number, request);
    if (reply.outcome != MonitorReply::Outcome::BadCall) return reply;
  }
  return serveRefusedCall(number, request);
}

MonitorReply badPointerIn(const MonitorRequest& request) {
  return {.value = static_cast<std::int64_t>(request.faultAddress()),
          .outcome = MonitorReply::Outcome::BadPointer};
}

}  // namespace

Monitor::Monitor(MemoryView& memory, unsigned wordSize, unsigned pointerSize)
    : memory_(memory), sizes_{wordSize, pointerSize, std::max(wordSize, shortestLong), sizeof(double)} {}

MonitorReply Monitor::call(std::uint64_t address) {
  MonitorRequest request = requestAt(address);
  const int number = request.integer();
  const MonitorReply reply = dispatch(number, request);
  secondResult_ = reply.second;
  if (reply.error != 0 && errnoAddress_ != 0) {
    request.store(errnoAddress_, sizes_.word, {reply.error});
  }
  return request.faulted() ? badPointerIn(request) : reply;
}

MonitorReply Monitor::executeInstruction(std::uint64_t& stackPointer) {
  MonitorRequest request = requestAt(stackPointer);
  const int number = request.integer();
  const MonitorReply reply = number < MonitorStart ? dispatch(number, request) : unknownCall(number);
  if (reply.outcome != MonitorReply::Outcome::Done) return reply;

  stackPointer = request.position();
  const auto push = [&](unsigned size, std::int64_t value) {
    size = std::max(size, sizes_.word);
    stackPointer -= size;
    request.store(stackPointer, size, {value});
  };
  const char* results = instructionResults(number);
  if (reply.error != 0 && std::strchr(results, 'e') != nullptr) results = "ee";
  for (; *results != '\0'; ++results) {
    if (*results == 'w') push(sizes_.word, reply.value);
    if (*results == 'l') push(sizes_.longInteger, reply.value);
    if (*results == 'z') push(sizes_.pointer, reply.value);
    if (*results == '2') push(sizes_.word, reply.second);
    if (*results == 'e') push(sizes_.word, reply.error);
  }
  return request.faulted() ? badPointerIn(request) : reply;
}

MonitorReply Monitor::dispatch(int number, MonitorRequest& request) {
  if (recorder_ == nullptr) [[likely]]
    return serve(number, request);
  recorder_->beforeCall(number, request);
  if (number == MonitorRecord) return {.second = secondResult_};
  const MonitorReply reply = serve(number, request);
  recorder_->afterCall(number, reply);
  return reply;
}

MonitorReply Monitor::serve(int number, MonitorRequest& request) {
  switch (number) {
    case MonitorStart: return start(request);
    case MonitorActAsSeventhEdition: sizes_.isSeventhEdition = true; return {};
    case MonitorSecondResult: return {.value = secondResult_};
    case MonitorSetSecondResult: return {.second = request.longInteger()};
    case MonitorGrowHeap: return growHeap(request);
    case MonitorSetSignal: return setSignal(request);
    case MonitorSignalToTrap: return signalToTrap(request);
    case MonitorReadSpace:
    case MonitorWriteSpace:
    case MonitorLoadSpace: return accessSpace(number, request);
    case MonitorSetByteOrder: return setByteOrder(request);
    case MonitorBlockSignals:
    case MonitorHeldSignals:
    case MonitorAwaitSignal: return serveMaskCall(number, request);
    default: return serveStatelessCall(number, request);
  }
}

MonitorReply Monitor::start(MonitorRequest& request) {
  const unsigned longSize = request.unsignedInteger();
  const unsigned realSize = request.unsignedInteger();
  const bool isRealSize = realSize == sizeof(float) || realSize == sizeof(double);
  const bool isLongSize = longSize == sizeof(std::int16_t) || longSize == sizeof(std::int32_t) ||
                          longSize == sizeof(std::int64_t);
  if (!isRealSize || !isLongSize) return unknownCall(MonitorStart);
  sizes_.longInteger = longSize;
  sizes_.real = realSize;
  errnoAddress_ = request.address();
  return {.value = startFlags_};
}

MonitorReply Monitor::growHeap(MonitorRequest& request) {
  const std::uint64_t previous = memory_.heapEnd;
  if (!memory_.setHeapEnd(previous + request.distance())) return failedWith(ENOMEM);
  return {.value = static_cast<std::int64_t>(previous)};
}

}  // namespace cem
