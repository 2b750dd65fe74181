#pragma once

// `.debug_info` is a tree of entries. Each names an abbreviation, which lists its tag and the forms of its
// attributes, and then has just the values. This writer makes up the abbreviations as it goes:
//
//   entries.start(Tag::Typedef).name("size_t").type(7).end();

#include "em/messages/debug.h"
#include "em/name_table.h"
#include "targets/x86_64/debug/dwarf.h"
#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {

class Entries {
 public:
  Entries(Table& entries, Table& abbreviations) : table_(entries), abbreviations_(abbreviations.bytes) {}

  Entries& start(dwarf::Tag tag);
  /// Adds an attribute whose value the caller writes.
  Contents& add(dwarf::Attribute attribute, dwarf::Form form) {
    shape_[shapeSize_++] = static_cast<char>(attribute);
    shape_[shapeSize_++] = static_cast<char>(form);
    return table_;
  }
  Entries& text(dwarf::Attribute attribute, std::string_view text);
  Entries& number(dwarf::Attribute attribute, std::int64_t number);
  // These three add nothing for an empty name, for false, and for `void`.
  Entries& name(std::string_view name) { return name.empty() ? *this : text(dwarf::Attribute::Name, name); }
  Entries& flag(dwarf::Attribute attribute, bool isSet = true);
  Entries& type(em::DebugTypeId id);
  /// An expression that `write` adds to the table.
  Entries& expression(dwarf::Attribute attribute, const auto& write) {
    Bytes& bytes = add(attribute, dwarf::Form::Exprloc).bytes;
    const std::uint32_t length = bytes.size();
    bytes.add({0});
    write(table_);
    bytes.patchByte(length, bytes.size() - length - 1);
    return *this;
  }

  void end() { endWith(false); }
  /// The entries up to `endChildren` are its children.
  void endWithChildren() { endWith(true); }
  void endChildren() { table_.bytes.add({0}); }

  /// Leaves room for a type that is not yet known, as the first attribute of the entry. Gives the entry's
  /// offset.
  std::uint32_t postponeType();
  void supplyType(std::uint32_t entry, em::DebugTypeId id);

  /// The next entry is that type.
  void defineType(em::DebugTypeId id);
  void finish();

 private:
  struct TypeUse {
    std::uint32_t gap;
    em::DebugTypeId id;
  };

  void endWith(bool hasChildren);
  std::uint32_t codeOf(std::string_view shape);

  Table& table_;
  Bytes& abbreviations_;
  em::NameTable codes_;
  Arena spellings_;
  std::vector<std::string_view> shapes_;  ///< By code, from 1.
  std::array<char, 32> shape_{};          ///< The abbreviation of the present entry.
  std::size_t shapeSize_ = 0;
  std::uint32_t start_ = 0;
  std::vector<std::uint32_t> typeOffsets_;
  std::vector<TypeUse> typeUses_;
};

}  // namespace cem::x86_64
