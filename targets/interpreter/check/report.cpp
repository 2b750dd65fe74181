#include "targets/interpreter/check/report.h"

#include <fmt/core.h>

#include <climits>
#include <filesystem>
#include <fstream>

#include "utils/support/source_excerpt.h"

namespace cem::interpreter {

std::string countOf(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string historyOf(std::string_view event, const Site& site) {
  const std::string place = describeSite(site);
  return place.empty() ? "" : fmt::format(", {} at {}", event, place);
}

Site siteOf(const em::mes::Declaration& declaration) {
  return {declaration.file, declaration.line, declaration.column};
}

std::string nameOf(const KnownObject& object) {
  using Kind = KnownObject::Kind;
  if (object.kind == Kind::Heap) return "a block from malloc";
  if (object.kind == Kind::MissingResult)
    return fmt::format("the missing result of '{}'", object.declaration.name);
  if (!object.declaration.name.empty()) return fmt::format("'{}'", object.declaration.name);
  switch (object.kind) {
    case Kind::Static: return "a literal";
    case Kind::Local: return "a temporary object";
    case Kind::Alloca: return "a block from alloca";
    default: return "an object";
  }
}

std::string nameOf(const em::ValueType& type) {
  const std::uint64_t bits = type.size * CHAR_BIT;
  switch (type.kind) {
    case em::ValueKind::Void: return "void";
    case em::ValueKind::Pointer: return "pointer";
    case em::ValueKind::Bool: return "bool";
    case em::ValueKind::Signed: return fmt::format("int{}", bits);
    case em::ValueKind::Unsigned: return fmt::format("uint{}", bits);
    case em::ValueKind::Float: return fmt::format("float{}", bits);
    case em::ValueKind::Complex: return fmt::format("complex{}", bits);
    default: return fmt::format("record of {}", countOf(type.size, "byte"));
  }
}

std::string nameOf(const em::Signature& signature) {
  std::string arguments;
  for (const em::ValueType& type : signature.arguments)
    arguments += (arguments.empty() ? "" : ", ") + nameOf(type);
  return fmt::format("{} ({})", nameOf(signature.result), arguments);
}

void addBirthplace(Fault& fault, const KnownObject& object) {
  using Kind = KnownObject::Kind;
  const std::string_view name = object.declaration.name;
  std::string text = name.empty() ? "the object is made here" : fmt::format("'{}' is declared here", name);
  if (object.kind == Kind::Heap || object.kind == Kind::Alloca) text = "the block was allocated here";
  if (object.kind == Kind::MissingResult) text = fmt::format("'{}' returned here without a value", name);
  fault.notes.push_back({siteOf(object.declaration), text});
  fault.notes.push_back({siteOf(object.caller), fmt::format("in '{}', which was called here", name)});
}

std::string placeOf(const Site& site) {
  return site.column == 0 ? describeSite(site) : fmt::format("{}:{}", describeSite(site), site.column);
}

std::string excerptOf(const Site& site) {
  // A pipe or a terminal would give other text now, or none for ever.
  std::error_code ignored;
  if (site.line == 0 || site.column == 0 || !std::filesystem::is_regular_file(site.file, ignored)) return "";
  std::ifstream file{std::string(site.file)};
  std::string text;
  for (std::uint32_t line = 0; line < site.line; ++line) {
    if (!std::getline(file, text)) return "";
  }
  if (site.column > text.size()) return "";
  const SourceExcerpt::Picture picture = SourceExcerpt(text, site.column - 1).draw();
  return fmt::format("{:5} | {}\n{:5} | {}\n", site.line, picture.text, "", picture.marks);
}

std::string notesOf(const Fault& fault) {
  std::string text;
  for (const Fault::Note& note : fault.notes) {
    if (note.site.line != 0)
      text += fmt::format("{}: note: {}\n{}", placeOf(note.site), note.text, excerptOf(note.site));
  }
  return text;
}

}  // namespace cem::interpreter
