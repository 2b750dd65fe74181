#pragma once

#include <cstdint>
#include <deque>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "em/link/linker.h"
#include "em/messages/checking.h"
#include "em/messages/signature.h"
#include "targets/interpreter/tracking/shadow_memory.h"

namespace cem::interpreter {

class LoadedProgram;

/// A variable or a literal, or all the blocks that one place allocates.
struct KnownObject {
  enum class Kind : std::uint8_t { Unknown, Static, Local, VariableArray, Alloca, Heap, MissingResult };

  Kind kind{};
  em::mes::Declaration declaration{};
  std::int64_t start = 0;  ///< A static object's address from the lowest one, or a local's slot.
  std::int64_t size = 0;
  em::EntityId procedure = em::noEntity;
  bool isInBlock = false;         ///< Its life can end before its procedure returns.
  em::mes::Declaration caller{};  ///< Of the function that allocates.
};

/// A signature, and where its arguments lie.
struct CallShape {
  struct Argument {
    std::int64_t offset = 0;
    const em::ValueType* type = nullptr;
  };

  em::Signature signature;
  std::vector<Argument> arguments{};
  std::vector<std::int64_t> pointers{};  ///< The offsets of those that are pointers, the hidden one too.
  std::int64_t bytes = 0;
};

/// What a checked program's modules say of their objects and calls. Locals join it as they are translated.
class Catalogue {
 public:
  /// The number of no shape, and of no object.
  static constexpr std::int32_t none = 0;

  explicit Catalogue(const LoadedProgram& program);

  /// Whether the module's pointers get tags. None do unless the program has such a module of its own.
  [[nodiscard]] bool isDescribed(std::uint32_t module) const {
    return isTracking_ && modules_[module].isDescribed;
  }
  [[nodiscard]] bool hasLooseCalls(std::uint32_t module) const { return modules_[module].hasLooseCalls; }
  [[nodiscard]] bool isTracking() const { return isTracking_; }

  /// Gives `none` once there are more than a key can name.
  ObjectKey add(const KnownObject& object);
  KnownObject& operator[](ObjectKey key) { return objects_[key & objectIndexMask]; }
  [[nodiscard]] ObjectKey objectOfData(em::EntityId data) const {
    return data < staticObjects_.size() ? staticObjects_[data] : none;
  }

  std::int32_t shapeNumberOf(std::string_view signature);
  [[nodiscard]] const CallShape& shape(std::int32_t number) const { return shapes_[number]; }
  /// By procedure identifier.
  [[nodiscard]] const std::vector<std::int32_t>& procedureShapes() const { return procedureShapes_; }

  std::int32_t keep(const em::mes::Remark& remark);
  [[nodiscard]] const em::mes::Remark& remark(std::int32_t number) const { return remarks_[number]; }
  /// Empty unless the member arrays of that size that have been met have one name.
  [[nodiscard]] std::string_view memberOfSize(std::int64_t size) const;

 private:
  struct ModuleFacts {
    bool isDescribed = false;
    bool hasLooseCalls = false;
  };

  void addStaticObject(const LoadedProgram& program, std::uint32_t module,
                       const em::mes::StaticObject& object);

  std::int64_t wordSize_;
  std::int64_t pointerSize_;
  bool isTracking_ = false;
  std::vector<ModuleFacts> modules_;
  std::deque<KnownObject> objects_;
  std::vector<ObjectKey> staticObjects_;  ///< By data entity.
  std::deque<CallShape> shapes_;
  std::unordered_map<std::string_view, std::int32_t> shapeNumbers_;
  std::vector<std::int32_t> procedureShapes_;
  std::deque<em::mes::Remark> remarks_;
};

/// Whether one type can stand for the other in a call: signs and the targets of pointers do not count.
bool isPassedAlike(const em::ValueType& left, const em::ValueType& right);
/// Whether a procedure of the shape `callee` may be called so.
bool isCallable(const CallShape& callee, const CallShape& call, bool takesResult);

}  // namespace cem::interpreter
