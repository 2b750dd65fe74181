#include "utils/support/source_manager.h"

#include <algorithm>
#include <cctype>

#include "utils/support/error.h"
#include "utils/support/expansion_map.h"
#include "utils/support/unicode.h"

namespace cem {
namespace {

std::size_t measurePlainToken(const char* text) {
  const auto isWordByte = [](char byte) { return !isAscii(byte) || byte == '_' || std::isalnum(byte) != 0; };
  std::size_t length = 1;
  if (*text == '"') {
    while (std::string_view("\"\n\0", 3).find(text[length]) == std::string_view::npos) ++length;
    return text[length] == '"' ? length + 1 : length;
  }
  while (isWordByte(*text) && isWordByte(text[length])) ++length;
  return length;
}

}  // namespace

struct SourceManager::Entry {
  struct Stretch {
    std::uint32_t offset;
    LineControl control;
  };

  [[nodiscard]] bool contains(SourceLoc location) const {
    return file.offsetOf(location) <= file.text.size();
  }

  [[nodiscard]] const Stretch& stretchAt(SourceLoc location) const {
    return std::ranges::upper_bound(stretches, file.offsetOf(location), {}, &Stretch::offset)[-1];
  }

  SourceFile file;
  std::vector<Stretch> stretches;  ///< The first is at offset 0.
  std::vector<Origin> origins;
  LineIndex lines;
};

SourceManager::SourceManager() : expansions_(std::make_unique<ExpansionMap>()), measure_(measurePlainToken) {}

SourceManager::~SourceManager() = default;

const SourceFile& SourceManager::load(const std::string& path) {
  return addEntry(path == "-" ? "<stdin>" : path, texts_.read(path).text, {}, {}).file;
}

const SourceFile& SourceManager::addText(std::string name, std::string_view text, std::uint32_t firstLine) {
  return addEntry(std::move(name), texts_.keep(text), {}, {.file = {}, .line = firstLine}).file;
}

const SourceFile& SourceManager::addGenerated(std::string name, std::string_view text,
                                              std::vector<Origin> origins) {
  Entry& entry = addEntry(std::move(name), texts_.keep(text), {}, {});
  entry.origins = std::move(origins);
  return entry.file;
}

const SourceFile& SourceManager::addIncluded(std::string name, std::string_view text, SourceLoc includedAt,
                                             bool isSystemHeader) {
  return addEntry(std::move(name), text, includedAt, {.file = {}, .isSystemHeader = isSystemHeader}).file;
}

SourceManager::Entry& SourceManager::addEntry(std::string name, std::string_view text, SourceLoc includedAt,
                                              LineControl control) {
  if (text.size() >= ExpansionMap::firstLocation - nextLocation_)
    throw Error("the source text, with all that it includes, is larger than the limit of 2 GiB");
  Entry& entry = *entries_.emplace_back(std::make_unique<Entry>());
  entry.file = {std::move(name), text, {nextLocation_}, includedAt};
  control.file = entry.file.name;
  entry.stretches.push_back({0, control});
  nextLocation_ += static_cast<std::uint32_t>(text.size()) + 1;  // The end has a place too.
  lastFound_ = &entry;
  return entry;
}

void SourceManager::controlLines(SourceLoc from, LineControl control) {
  Entry& entry = entryOf(from);
  control.file = control.file.empty() ? entry.stretches.back().control.file : texts_.keep(control.file);
  entry.stretches.push_back({entry.file.offsetOf(from), control});
}

SourceManager::Entry& SourceManager::entryOf(SourceLoc location) const {
  if (!lastFound_->contains(location)) {
    const auto startOf = [](const std::unique_ptr<Entry>& entry) { return entry->file.start.raw; };
    lastFound_ = std::ranges::upper_bound(entries_, location.raw, {}, startOf)[-1].get();
  }
  return *lastFound_;
}

SourceLoc SourceManager::outermostUse(SourceLoc location) const {
  while (isFromMacro(location)) location = expansions_->explain(location).use.first;
  return location;
}

SourceLoc SourceManager::writtenAt(SourceLoc location) const {
  if (!location.isValid()) return location;
  location = outermostUse(location);
  const Entry& entry = entryOf(location);
  const std::uint32_t offset = entry.file.offsetOf(location);
  if (entry.origins.empty())
    return entry.contains(location) ? location : entry.file.start.advancedBy(entry.file.text.size());
  const auto after = std::ranges::upper_bound(entry.origins, offset, {}, &Origin::offset);
  const SourceLoc origin = (after == entry.origins.begin() ? after : after - 1)->location;
  return origin.isValid() ? origin : location;
}

const SourceFile& SourceManager::fileOf(SourceLoc location) const {
  return entryOf(outermostUse(location)).file;
}

Position SourceManager::position(SourceLoc location) const {
  if (!location.isValid()) return {};
  location = writtenAt(location);
  Entry& entry = entryOf(location);
  const std::uint32_t offset = entry.file.offsetOf(location);
  const LineIndex::Line line = entry.lines.lineAt(entry.file.text, offset);
  const Entry::Stretch& stretch = entry.stretchAt(location);
  const std::uint32_t linesBefore = entry.lines.lineAt(entry.file.text, stretch.offset).index;
  return {stretch.control.file, stretch.control.line + (line.index - linesBefore), offset - line.start + 1};
}

SourceLoc SourceManager::endOfToken(SourceLoc location) const {
  if (!location.isValid()) return location;
  while (isFromMacro(location)) location = expansions_->explain(location).use.last;
  const SourceFile& file = fileOf(location);
  const std::string_view rest =
      file.text.substr(std::min<std::size_t>(file.offsetOf(location), file.text.size()));
  return rest.empty() ? location : location.advancedBy(std::min(measure_(rest.begin()), rest.size()));
}

bool SourceManager::isFromMacro(SourceLoc location) const {
  return ExpansionMap::contains(location) && location.raw < expansions_->end().raw;
}

bool SourceManager::isInSystemHeader(SourceLoc location) const {
  if (!location.isValid()) return false;
  location = outermostUse(location);
  return entryOf(location).stretchAt(location).control.isSystemHeader;
}

std::vector<std::uint32_t> SourceManager::readingOrder(SourceLoc location) const {
  std::vector<std::uint32_t> path;
  for (location = writtenAt(location); location.isValid(); location = fileOf(location).includedAt)
    path.push_back(location.raw);
  std::ranges::reverse(path);
  return path;
}

}  // namespace cem
