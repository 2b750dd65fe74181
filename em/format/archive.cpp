// Archives of EM modules, in ACK's format and in that of `ar`.

#include <fmt/core.h>

#include <charconv>
#include <climits>

#include "em/format/reader.h"
#include "utils/support/error.h"
#include "utils/support/paths.h"
#include "utils/support/text_store.h"

namespace cem::em {
namespace {

constexpr std::string_view unixMagic = "!<arch>\n";
/// Its members are only the paths of files, from the archive's folder.
constexpr std::string_view thinMagic = "!<thin>\n";
constexpr std::string_view ackMagic = "\x65\xff";
constexpr std::string_view ackIndexedMagic = "\x2c\xff";

struct ArchiveMember {
  std::string_view name;
  std::string_view bytes;
};

/// Walks from member to member.
class ArchiveReader {
 public:
  ArchiveReader(const std::string& name, std::string_view bytes)
      : name_(name),
        isThin_(bytes.starts_with(thinMagic)),
        isUnix_(isThin_ || bytes.starts_with(unixMagic)),
        rest_(bytes.substr(isUnix_ ? unixMagic.size() : ackMagic.size())) {}

  [[nodiscard]] bool atEnd() const { return rest_.empty(); }
  ArchiveMember next() { return isUnix_ ? nextOfUnix() : nextOfAck(); }

 private:
  /// The name, a date, an owner and a mode, and the size as two 16-bit halves with the high one first.
  ArchiveMember nextOfAck() {
    constexpr std::size_t nameLength = 14;
    constexpr std::size_t attributesLength = 8;
    const std::string_view name = take(nameLength);
    take(attributesLength);
    const std::string_view sizeBytes = take(4);
    std::size_t size = 0;
    for (const int index : {1, 0, 3, 2})
      size = size << CHAR_BIT | static_cast<unsigned char>(sizeBytes[index]);
    return {name.substr(0, name.find('\0')), takeContents(size)};
  }

  /// The name, a date, an owner and a mode, and the size, all as text. A long name is `/OFFSET` into the
  /// member `//` (GNU), or `#1/LENGTH` with the name at the start of the contents (BSD).
  ArchiveMember nextOfUnix() {
    constexpr std::size_t nameLength = 16;
    constexpr std::size_t attributesLength = 32;
    constexpr std::size_t sizeLength = 10;
    constexpr std::string_view headerEnd = "`\n";
    constexpr std::string_view bsdMark = "#1/";
    std::string_view name = take(nameLength);
    name = name.substr(0, name.find_last_not_of(' ') + 1);
    take(attributesLength);
    const std::size_t size = numberIn(take(sizeLength));
    if (take(headerEnd.size()) != headerEnd) failOnHeader();
    const bool isTable = name == "/" || name == "//" || name == "/SYM64/";
    const std::string_view contents = isThin_ && !isTable ? "" : takeContents(size);

    if (name == "//") longNames_ = contents;
    if (name.starts_with(bsdMark)) {
      name = contents.substr(0, numberIn(name.substr(bsdMark.size())));
      return {name.substr(0, name.find('\0')), contents.substr(name.size())};
    }
    if (isTable) return {};
    if (name.starts_with('/'))
      name = longNames_.substr(std::min(numberIn(name.substr(1)), longNames_.size()));
    return isThin_ ? outsideMember(name.substr(0, name.find("/\n")))
                   : ArchiveMember{name.substr(0, name.find('/')), contents};
  }

  ArchiveMember outsideMember(std::string_view path) {
    outsideBytes_ = readBytes(std::string(path.starts_with('/') ? "" : folderPrefixOf(name_)).append(path));
    return {path, outsideBytes_};
  }

  /// Members start at even offsets.
  std::string_view takeContents(std::size_t size) {
    const std::string_view contents = take(size);
    if (size % 2 != 0 && !atEnd()) take(1);
    return contents;
  }

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) throw Error(fmt::format("{}: the archive is truncated", name_));
    return std::exchange(rest_, rest_.substr(count)).substr(0, count);
  }

  [[nodiscard]] std::size_t numberIn(std::string_view field) const {
    std::size_t number = 0;
    if (std::from_chars(field.data(), field.data() + field.size(), number).ec != std::errc{}) failOnHeader();
    return number;
  }

  [[noreturn]] void failOnHeader() const {
    throw Error(fmt::format("{}: a member's header is malformed", name_));
  }

  const std::string& name_;
  bool isThin_;
  bool isUnix_;
  std::string_view rest_;
  std::string_view longNames_;
  std::string outsideBytes_;
};

}  // namespace

bool isArchive(std::string_view bytes) {
  return bytes.starts_with(unixMagic) || bytes.starts_with(thinMagic) || bytes.starts_with(ackMagic) ||
         bytes.starts_with(ackIndexedMagic);
}

std::vector<Module> readArchive(const std::string& name, std::string_view bytes,
                                const MessagePrinter& printer) {
  if (!isArchive(bytes)) throw Error(fmt::format("{}: this is not an archive", name));
  std::vector<Module> modules;
  for (ArchiveReader reader(name, bytes); !reader.atEnd();) {
    const ArchiveMember member = reader.next();
    const bool isIndex = member.name.empty() || member.name.starts_with("__.SYMDEF");
    if (!isIndex)
      modules.push_back(readModule(fmt::format("{}({})", name, member.name), member.bytes, printer));
  }
  return modules;
}

}  // namespace cem::em
