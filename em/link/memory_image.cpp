#include "em/link/memory_image.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <numeric>

#include "em/link/linkage.h"
#include "utils/support/error.h"

namespace cem::em {
namespace {

enum class Section : std::uint8_t { ReadOnly, Initialised, Zeros, End };

Section sectionOf(const Program& program, const LinkedData& data) {
  if (data.isReadOnly) return Section::ReadOnly;
  // Hand-written EM may reach one block from the label of its neighbour, so its blocks stay in their order.
  const bool staysInOrder = modelDescriptionOf(program.modules[data.module]).empty();
  if (!data.bytes.empty() || staysInOrder) return Section::Initialised;
  // Old programs take all that lies above `end` for the heap.
  const bool isEnd =
      data.symbol != noSymbol && program.modules[data.module].symbol(data.symbol).name == "end";
  return isEnd ? Section::End : Section::Zeros;
}

[[noreturn]] void refuseOversizedData(const Program& program, std::uint64_t size, std::uint64_t room) {
  const LinkedData& largest = *std::ranges::max_element(program.data, {}, &LinkedData::size);
  const Module& module = program.modules[largest.module];
  const std::string name =
      largest.symbol == noSymbol ? "a block" : "'" + module.spelling(largest.symbol) + "'";
  throw Error(
      fmt::format("the program's data takes {} bytes, but there is room for {} with {}-byte pointers; the "
                  "largest object is {} in {}, of {} bytes",
                  size, room, program.pointerSize, name, module.name, largest.size));
}

void copyIntoImage(const Program& program, EntityId id, MemoryImage& image) {
  const LinkedData& data = program.data[id];
  if (data.bytes.empty()) return;
  const std::uint64_t address = image.addresses[id];
  image.bytes.resize(address - image.start);
  image.bytes.append(data.bytes);
  for (const auto& [offset, target] : data.references) {
    if (target.kind == OperandKind::Label) {
      image.relocations.push_back({address + offset, program.resolve(data.module, data.procedure),
                                   static_cast<LabelId>(target.value), data.byteOrder});
      continue;
    }
    const EntityId entity = program.resolve(data.module, target.index);
    if (target.kind == OperandKind::Data) {
      storeLittleEndian(&image.bytes[address + offset - image.start],
                        reordered(image.addressOf(entity) + static_cast<std::uint64_t>(target.value),
                                  image.pointerSize, data.byteOrder),
                        image.pointerSize);
    } else if (entity != noEntity) {
      image.relocations.push_back({address + offset, entity, std::nullopt, data.byteOrder});
    }
  }
}

}  // namespace

void MemoryImage::relocate(const CodeRelocation& relocation, std::uint64_t value) {
  storeLittleEndian(&bytes[relocation.address - start], reordered(value, pointerSize, relocation.byteOrder),
                    pointerSize);
}

MemoryImage layOutData(const Program& program, std::uint64_t start, std::uint64_t limit) {
  std::vector<Section> sections;
  sections.reserve(program.data.size());
  for (const LinkedData& data : program.data) sections.push_back(sectionOf(program, data));
  std::vector<EntityId> order(program.data.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](EntityId id) { return std::pair(sections[id], id); });

  MemoryImage image;
  image.pointerSize = program.pointerSize;
  image.start = image.readOnlyEnd = image.end = start;
  image.addresses.resize(order.size());
  for (const EntityId id : order) {
    const LinkedData& data = program.data[id];
    image.addresses[id] = (image.end + data.alignment - 1) / data.alignment * data.alignment;
    image.end = image.addresses[id] + data.size;
    if (data.isReadOnly) image.readOnlyEnd = image.end;
  }

  for (const EntityId id : order) {
    if (const auto& place = program.data[id].place)
      image.addresses[id] = image.addressOf(place->block) + place->offset;
  }

  if (program.pointerSize < sizeof limit)
    limit = std::min(limit, std::uint64_t{1} << program.pointerSize * CHAR_BIT);
  if (!order.empty() && image.end > limit) refuseOversizedData(program, image.end - start, limit - start);
  for (const EntityId id : order) copyIntoImage(program, id, image);
  return image;
}

}  // namespace cem::em
