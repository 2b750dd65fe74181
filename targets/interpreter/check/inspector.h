#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "targets/interpreter/machine.h"
#include "targets/interpreter/tracking/shadow_memory.h"
#include "targets/interpreter/translator/catalogue.h"

namespace cem::interpreter {

/// The machine's part of --check. It owns the shadow memory, and does what threaded code finds too rare or
/// too slow: it judges what a guard has refused, and follows the calls of the monitor.
///
/// Addresses are the program's own here, except in the shadow. A fault that ends the program is thrown.
class Inspector {
 public:
  Inspector(Machine& machine, Checker& heap);

  // inspect_memory.cpp
  /// Finishes the operation that has stopped with Stop::Inspection.
  void inspect();
  /// For an access that the machine makes itself.
  void admit(std::uint64_t address, std::uint64_t size, MemoryAccess access);

  // inspect_doubts.cpp
  /// Deals with Stop::Doubt.
  void followDoubt();

  // inspect_calls.cpp
  /// Ends the frames that a jump to `target` leaves.
  void unwindTo(const Machine::Frame& target, std::uint64_t stackPointer);
  /// Ends the variable arrays and `alloca` blocks there.
  void freeRoomsBelow(std::uint64_t address);

  // inspect_monitor.cpp
  /// Answers a call on the heap or one that copies, and for any other prepares for `objectionTo`.
  std::optional<MonitorReply> beforeMonitorCall(std::uint64_t arguments);
  std::optional<Fault> objectionTo(std::uint64_t address, std::uint64_t size, MemoryAccess access);
  void afterMonitorCall(const MonitorReply& reply);

 private:
  using Frame = Machine::Frame;

  struct Room {
    std::uint64_t address = 0;
    std::uint64_t size = 0;
  };
  struct FreedBlock {
    PointerTag tag;
    Site freedAt;
  };
  /// What the call of the monitor that is under way may do.
  struct MonitorCallState {
    int number = 0;
    std::uint64_t arguments = 0;
    std::uint64_t buffer = 0;    ///< That `read` fills.
    std::uint64_t decisive = 0;  ///< How many bytes of a buffer it must look at.
  };

  // inspector.cpp
  void layOutShadow();
  void tagStaticData();
  /// Throws the fault, unless the program is to go on after it.
  void complain(const Fault& fault);
  /// Whether the rule holds for the innermost function outside the C library.
  [[nodiscard]] bool holds(CheckRule rule) const;
  [[nodiscard]] bool isDescribed(em::EntityId procedure) const;
  [[nodiscard]] std::uint64_t inShadow(std::uint64_t address) const {
    return address - program_.lowestAddress();
  }
  [[nodiscard]] std::uint64_t slotInShadow(std::int64_t slot) const {
    return machine_.now_.frame - machine_.now_.memory + slot;
  }
  [[nodiscard]] std::uint64_t valueIn(std::int64_t slot, unsigned size) const;
  [[nodiscard]] std::uint64_t pointerIn(std::int64_t slot) const {
    return valueIn(slot, program_.pointerSize());
  }
  [[nodiscard]] static const Step& stepOf(const Frame& frame) {
    return frame.routine->steps[frame.operation - frame.routine->code.data()];
  }

  // inspect_memory.cpp
  void inspectGuard(const Frame& frame, const Step& step);
  void inspectCopy();
  [[nodiscard]] PointerTag tagOfGuard(const Step& step) const;
  /// The tag of the whole object.
  [[nodiscard]] PointerTag widened(const PointerTag& tag) const;
  [[nodiscard]] std::optional<Fault> faultOfAccess(std::uint64_t address, std::uint64_t size,
                                                   MemoryAccess access, const PointerTag& tag) const;
  [[nodiscard]] Fault lifetimeFault(const std::string& deed, std::uint64_t address,
                                    const PointerTag& tag) const;
  [[nodiscard]] Fault boundsFault(const std::string& deed, std::uint64_t address, std::uint64_t size,
                                  const PointerTag& tag) const;
  [[nodiscard]] const FreedBlock* freedBlockOf(const PointerTag& tag) const;
  /// False if it lies outside the program's memory, which the access itself will then find.
  bool admitThrough(std::uint64_t base, std::uint64_t address, std::uint64_t size, std::uint64_t alignment,
                    MemoryAccess access, const PointerTag& tag);

  // inspect_doubts.cpp
  void makeCareful(const Routine& routine);
  /// Whether the current routine follows doubts, which it now does if it may.
  bool takesDoubts(const Frame& frame);
  /// Gives the doubts of bytes in memory to their copy in a frame.
  void loadDoubts(const Frame& frame, std::uint64_t to, std::uint64_t from, std::uint64_t size,
                  ObjectKey owner);
  [[nodiscard]] ObjectKey ownerOf(std::uint64_t address, const PointerTag& tag) const;
  [[nodiscard]] Fault doubtFault(std::string_view use, ObjectKey origin) const;
  void passDoubts(const Frame& frame);

  // inspect_values.cpp
  void inspectValue(const Frame& frame, const Step& step);
  void checkPointerUse(const Step& step);
  void checkNarrowing(const Step& step);

  // inspect_calls.cpp
  void checkCall(const Frame& frame, std::uint64_t identifier);
  void takeArgument(const Frame& frame, const Step& step);
  void wantRoom(const Step& step);
  void makeRoom(const Step& step);
  void leave(const Frame& frame);
  /// Of the call that made the frame.
  [[nodiscard]] const CallShape& callShapeOf(const Frame& frame) const;

  // inspect_monitor.cpp
  [[nodiscard]] PointerTag tagOfArgument(std::uint64_t pointer) const;
  std::uint64_t allocate(std::uint64_t size, std::uint64_t alignment);
  ObjectKey allocationSite();
  /// Gives the block's size.
  std::uint64_t release(std::uint64_t address, bool onlyMeasures);
  MonitorReply move(MonitorRequest& request);

  // leaks.cpp
  [[nodiscard]] std::vector<const Checker::Block*> unreachableBlocks() const;
  void listLeaks();

  Machine& machine_;
  const LoadedProgram& program_;
  Catalogue& catalogue_;
  MemoryView& memory_;
  Checker& heap_;
  std::optional<Mapping> mapping_;
  ShadowMemory shadow_;
  std::vector<Room> rooms_;  ///< By falling address.
  std::uint64_t wantedRoom_ = 0;
  std::deque<FreedBlock> freedBlocks_;  ///< The latest ones.
  std::map<std::pair<const Operation*, const Operation*>, ObjectKey> allocationSites_;
  MonitorCallState call_;
};

}  // namespace cem::interpreter
