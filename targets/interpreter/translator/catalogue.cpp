#include "targets/interpreter/translator/catalogue.h"

#include <algorithm>

#include "targets/interpreter/translator/loaded_program.h"

namespace cem::interpreter {

Catalogue::Catalogue(const LoadedProgram& program)
    : wordSize_(program.wordSize()),
      pointerSize_(program.pointerSize()),
      modules_(program.program().modules.size()),
      objects_(1),
      staticObjects_(program.program().data.size()),
      shapes_(1),
      procedureShapes_(program.identifierCount()) {
  const em::Program& linked = program.program();
  for (std::uint32_t index = 0; index < linked.modules.size(); ++index) {
    const em::Module& module = linked.modules[index];
    for (const em::Line& line : module.lines) {
      if (const auto checked = em::mes::read<em::mes::Checked>(module, line)) {
        modules_[index] = {true, checked->hasLooseCalls};
      } else if (const auto object = em::mes::read<em::mes::StaticObject>(module, line)) {
        addStaticObject(program, index, *object);
      }
    }
  }
  for (em::EntityId id = 0; id < linked.procedures.size(); ++id) {
    const em::LinkedProcedure& procedure = linked.procedures[id];
    if (procedure.isProvided) continue;
    isTracking_ = isTracking_ || (modules_[procedure.module].isDescribed && !program.traitsOf(id).isLibrary);
    if (procedure.code.empty()) continue;
    if (const auto own =
            em::mes::read<em::mes::Signature>(linked.modules[procedure.module], procedure.code.front()))
      procedureShapes_[LoadedProgram::identifierOf(id)] = shapeNumberOf(own->text);
  }
}

/// Of several definitions that the linker has merged, the largest counts. Bounds never pass the object's
/// data.
void Catalogue::addStaticObject(const LoadedProgram& program, std::uint32_t module,
                                const em::mes::StaticObject& object) {
  const em::EntityId data = program.program().resolve(module, object.label);
  if (data == em::noEntity) return;
  const em::LinkedData& block = program.program().data[data];
  const std::uint64_t address = program.image().addressOf(data);
  if (block.module != module || block.size == 0 || address < program.image().start ||
      address + block.size > std::min<std::uint64_t>(program.image().end, INT32_MAX)) {
    return;
  }
  const bool hasGrown = std::int64_t(block.size) > object.size + wordSize_;
  staticObjects_[data] =
      add({.kind = KnownObject::Kind::Static,
           .declaration = object.declaration,
           .start = std::int64_t(address - program.lowestAddress()),
           .size = hasGrown ? std::int64_t(block.size) : std::min(object.size, std::int64_t(block.size))});
}

ObjectKey Catalogue::add(const KnownObject& object) {
  if (objects_.size() > objectIndexMask) return none;
  objects_.push_back(object);
  return static_cast<ObjectKey>(objects_.size() - 1);
}

std::int32_t Catalogue::shapeNumberOf(std::string_view signature) {
  const auto [entry, isNew] = shapeNumbers_.try_emplace(signature, shapes_.size());
  if (!isNew) return entry->second;
  CallShape& shape = shapes_.emplace_back(CallShape{em::Signature::parse(signature, pointerSize_)});
  const auto place = [&](bool isPointer, std::int64_t size) {
    if (isPointer) shape.pointers.push_back(shape.bytes);
    shape.bytes += (size + wordSize_ - 1) & -wordSize_;
  };
  if (shape.signature.result.isAggregate()) place(true, pointerSize_);
  for (const em::ValueType& type : shape.signature.arguments) {
    shape.arguments.push_back({shape.bytes, &type});
    place(type.kind == em::ValueKind::Pointer, std::int64_t(std::min<std::uint64_t>(type.size, INT32_MAX)));
  }
  return entry->second;
}

std::int32_t Catalogue::keep(const em::mes::Remark& remark) {
  remarks_.push_back(remark);
  return static_cast<std::int32_t>(remarks_.size() - 1);
}

std::string_view Catalogue::memberOfSize(std::int64_t size) const {
  std::string_view name;
  for (const em::mes::Remark& remark : remarks_) {
    if (remark.kind != em::mes::Remark::Kind::Member || remark.amount != size) continue;
    if (!name.empty() && name != remark.text) return {};
    name = remark.text;
  }
  return name;
}

bool isPassedAlike(const em::ValueType& left, const em::ValueType& right) {
  const auto kindOf = [](const em::ValueType& type) {
    const bool isInteger = type.kind == em::ValueKind::Unsigned || type.kind == em::ValueKind::Bool;
    return isInteger ? em::ValueKind::Signed : type.kind;
  };
  return kindOf(left) == kindOf(right) && left.size == right.size;
}

bool isCallable(const CallShape& callee, const CallShape& call, bool takesResult) {
  const em::Signature& defined = callee.signature;
  const em::Signature& used = call.signature;
  // Old code declares no function, passes arguments that nobody reads, and takes every result for an `int`.
  const bool lacksPrototype = used.isVariadic && used.fixedCount == used.arguments.size();
  const bool resultMatters = takesResult || !lacksPrototype || defined.result.isAggregate();
  if (resultMatters && !isPassedAlike(defined.result, used.result)) return false;
  if (used.arguments.size() < defined.arguments.size()) return false;
  if (!lacksPrototype && !defined.isVariadic && used.arguments.size() != defined.arguments.size())
    return false;
  return std::equal(defined.arguments.begin(), defined.arguments.end(), used.arguments.begin(),
                    isPassedAlike);
}

}  // namespace cem::interpreter
