#include "em/link/sections.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include "utils/support/error.h"

namespace cem::em {
namespace {

void turnIntoPlace(LinkedData& data, LinkedData::Place place) {
  data.place = place;
  data.size = 0;
  data.alignment = 1;
  data.isReadOnly = false;
  data.bytes.clear();
  data.references.clear();
}

/// A reference names a symbol of its block's module, so the whole gets a symbol for each that it takes over.
void takeOverReferences(Program& program, LinkedData& whole, const LinkedData& part, std::uint64_t start) {
  Module& module = program.modules[whole.module];
  std::vector<EntityId>& entities = program.entities[whole.module];
  for (auto [offset, target] : part.references) {
    if (!target.isSymbol())
      throw Error(
          fmt::format("{}: a section cannot hold an instruction label", program.modules[part.module].name));
    const EntityId entity = program.resolve(part.module, target.index);
    const std::string name = fmt::format("__section_{}", module.symbolCount());
    target.index = target.kind == OperandKind::Data ? module.dataNamed(name) : module.procedureNamed(name);
    entities.resize(module.symbolCount(), noEntity);
    entities[target.index] = entity;
    whole.references.push_back({start + offset, target});
  }
}

}  // namespace

void joinSection(Program& program, const std::string& section, const LinkageFinder& linkageOf) {
  const EntityId start = program.findData(startOfSection(section));
  assert(start != noEntity);
  LinkedData& whole = program.data[start];
  whole.bytes.clear();
  whole.isReadOnly = true;
  for (LinkedData& part : program.data) {
    const Linkage& linkage = linkageOf(part);
    if (&part == &whole || linkage.section != section) continue;
    // Blocks are padded to words, but the objects of a section lie as those of an array do.
    const std::uint32_t alignment = linkage.size ? linkage.alignment : part.alignment;
    const std::uint64_t offset = (whole.bytes.size() + alignment - 1) / alignment * alignment;
    const std::uint64_t used =
        part.references.empty() ? 0 : part.references.back().offset + program.pointerSize;
    const std::uint64_t size = std::clamp(linkage.size.value_or(part.size), used, part.size);
    whole.bytes.resize(offset);
    whole.bytes.append(part.bytes).resize(offset + size);
    whole.alignment = std::max(whole.alignment, alignment);
    whole.isReadOnly &= part.isReadOnly;
    takeOverReferences(program, whole, part, offset);
    turnIntoPlace(part, {start, offset});
  }
  whole.size = program.modules[whole.module].roundToWords(static_cast<std::int64_t>(whole.bytes.size()));
  if (const EntityId end = program.findData(endOfSection(section)); end != noEntity)
    turnIntoPlace(program.data[end], {start, whole.bytes.size()});
}

void settleAddresses(Program& program, const LinkageFinder& linkageOf) {
  for (LinkedData& data : program.data) {
    const std::optional<std::uint64_t>& address = linkageOf(data).address;
    if (!address) continue;
    LinkedData::Place place{noEntity, *address};
    if (!data.references.empty() && data.references.front().target.kind == OperandKind::Data) {
      const Operand& target = data.references.front().target;
      place = {program.resolve(data.module, target.index),
               *address + static_cast<std::uint64_t>(target.value)};
    }
    turnIntoPlace(data, place);
  }
  for (LinkedData& data : program.data) {
    for (std::size_t steps = 0; data.place && data.place->block != noEntity; ++steps) {
      const std::optional<LinkedData::Place> outer = program.data[data.place->block].place;
      if (!outer) break;
      if (steps > program.data.size())
        throw Error(
            fmt::format("'{}' is defined by itself", program.modules[data.module].spelling(data.symbol)));
      data.place = {outer->block, outer->offset + data.place->offset};
    }
  }
}

}  // namespace cem::em
