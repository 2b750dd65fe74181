#include "targets/x86_64/debug/entries.h"

namespace cem::x86_64 {

Entries& Entries::start(dwarf::Tag tag) {
  start_ = table_.bytes.size();
  table_.bytes.add({0});
  shape_[0] = static_cast<char>(tag);
  shapeSize_ = 2;
  return *this;
}

Entries& Entries::text(dwarf::Attribute attribute, std::string_view text) {
  add(attribute, dwarf::Form::String).bytes.addString(text);
  return *this;
}

Entries& Entries::number(dwarf::Attribute attribute, std::int64_t number) {
  Bytes& bytes = add(attribute, number < 0 ? dwarf::Form::Sdata : dwarf::Form::Udata).bytes;
  number < 0 ? bytes.addSigned(number) : bytes.addUnsigned(static_cast<std::uint64_t>(number));
  return *this;
}

Entries& Entries::flag(dwarf::Attribute attribute, bool isSet) {
  if (isSet) add(attribute, dwarf::Form::FlagPresent);
  return *this;
}

Entries& Entries::type(em::DebugTypeId id) {
  if (id != 0) typeUses_.push_back({add(dwarf::Attribute::Type, dwarf::Form::Ref4).bytes.addGap(), id});
  return *this;
}

void Entries::endWith(bool hasChildren) {
  shape_[1] = hasChildren ? 1 : 0;
  table_.bytes.patchByte(start_, codeOf({shape_.data(), shapeSize_}));
}

/// There are few enough shapes for a code to fit a byte.
std::uint32_t Entries::codeOf(std::string_view shape) {
  const auto [kept, code] = codes_.enter(shape, static_cast<std::uint32_t>(shapes_.size() + 1), spellings_);
  if (code > shapes_.size()) {
    shapes_.push_back(kept);
    abbreviations_.addUnsigned(code);
    abbreviations_.append(shape);
    abbreviations_.add({0, 0});
  }
  return code;
}

std::uint32_t Entries::postponeType() {
  assert(shapeSize_ == 2);
  add(dwarf::Attribute::Type, dwarf::Form::Ref4).bytes.addGap();
  return start_;
}

/// DWARF has no entry for `void`. The four zeros then become column 0, which says nothing.
void Entries::supplyType(std::uint32_t entry, em::DebugTypeId id) {
  if (id != 0) return typeUses_.push_back({entry + 1, id});
  std::string shape(shapes_[static_cast<std::size_t>(table_.bytes.view()[entry] - 1)]);
  shape[2] = static_cast<char>(dwarf::Attribute::DeclColumn);
  shape[3] = static_cast<char>(dwarf::Form::Data4);
  table_.bytes.patchByte(entry, codeOf(shape));
}

void Entries::defineType(em::DebugTypeId id) {
  const auto index = static_cast<std::size_t>(id);
  if (index >= typeOffsets_.size()) typeOffsets_.resize(2 * index);
  typeOffsets_[index] = table_.bytes.size();
}

void Entries::finish() {
  for (const auto& [gap, id] : typeUses_)
    table_.bytes.patch(gap, typeOffsets_.at(static_cast<std::size_t>(id)));
  abbreviations_.add({0});
}

}  // namespace cem::x86_64
