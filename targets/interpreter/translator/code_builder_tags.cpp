// The operations by which the code builder moves tags.
#include <algorithm>

#include "targets/interpreter/tracking/shadow_memory.h"
#include "targets/interpreter/translator/code_builder.h"

namespace cem::interpreter {

void CodeBuilder::emitTagged(Handler handler, std::int64_t size, const Fields& fields) {
  emitProducer(handler, unsignedOfSize(size), fields);
  isLatestTagged_ = true;
}

void CodeBuilder::emitTag(Slot slot, const Provenance& provenance) {
  if (provenance.kind == Provenance::Kind::Local && !provenance.mayRoam) {
    std::vector<std::int32_t>& locked = routine_.frameObjects.locked;
    if (std::ranges::count(locked, provenance.start) == 0) locked.push_back(provenance.start);
    emit(localTagHandler(), {slot, provenance.low, provenance.size, provenance.start, provenance.object});
    return;
  }
  PointerTag tag;
  if (provenance.kind == Provenance::Kind::Static) {
    tag = PointerTag::of(provenance.low, provenance.size, provenance.object);
    tag.lock = provenance.start + 1;
  }
  emit(setTagHandler(), {slot, tag.low, tag.highComplement, tag.lock, tag.key});
}

/// Any of them may become an argument, and nothing will be known of it by then.
void CodeBuilder::emitPushedTags(std::span<const Value> values, Slot from, std::int64_t size) {
  if (!routine_.hasTags) return;
  for (const Value& value : values) {
    if (!value.provenance.hasBounds()) {
      emit(clearTagsHandler(), {.left = value.home, .right = value.size});
    } else if (value.provenance.kind != Provenance::Kind::InBase) {
      emitTag(value.home, value.provenance);
    }
  }
  emit(pushTagsHandler(), {.left = from, .constant = size});
}

Provenance CodeBuilder::emitPoppedTags(Slot to, std::int64_t size) {
  if (!routine_.isDescribed) return {};
  emit(popTagsHandler(), {.result = to, .constant = size});
  return {Provenance::Kind::InBase};
}

}  // namespace cem::interpreter
