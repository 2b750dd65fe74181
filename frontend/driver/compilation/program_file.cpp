// After the script and a null byte come records:
//   record: KIND ' ' NAME-LENGTH ' ' LENGTH '\n' NAME BYTES
// The last holds the initial bytes of the program's data. cem does not read it, but build systems look there
// for their answers, as CMake's `check_type_size` does.

#include "frontend/driver/compilation/program_file.h"

#include <fmt/core.h>

#include <charconv>

#include "em/format/reader.h"
#include "em/messages/mes.h"
#include "frontend/driver/compilation/installation.h"
#include "utils/support/error.h"

namespace cem {
namespace {

constexpr std::string_view programHeading = "#!/bin/sh\n# A program that cem has linked, in format 1.\n";

enum class RecordKind : char {
  Own = 'o',
  ArchiveMember = 'a',
  Library = 'l',  ///< Its name lacks the share folder, which may be elsewhere when it runs.
  Data = 'd',
};

std::string quotedForShell(std::string_view word) {
  std::string quoted = "'";
  for (const char character : word) quoted += character == '\'' ? "'\\''" : std::string(1, character);
  return quoted + "'";
}

std::string scriptFor(std::span<const std::string> runOptions) {
  std::string options;
  for (const std::string& option : runOptions) options += quotedForShell(option) + " ";
  return fmt::format("{}cem={}\n[ -x \"$cem\" ] || cem=cem\nexec \"$cem\" --run {}-x em \"$0\" -- \"$@\"\n",
                     programHeading, quotedForShell(programFolder() + "/cem"), options);
}

void addRecord(std::string& file, RecordKind kind, std::string_view name, std::string_view bytes) {
  file += fmt::format("{} {} {}\n{}", static_cast<char>(kind), name.size(), bytes.size(), name);
  file += bytes;
}

class RecordReader {
 public:
  RecordReader(const std::string& name, std::string_view bytes) : name_(name), rest_(bytes) {
    takeUpTo('\0');
  }

  Translation read() {
    Translation translation;
    for (;;) {
      const auto kind = static_cast<RecordKind>(take(2).front());
      const std::size_t nameLength = takeNumber(' ');
      const std::size_t length = takeNumber('\n');
      const std::string name = (kind == RecordKind::Library ? shareFolder() : "").append(take(nameLength));
      const std::string_view bytes = take(length);
      if (kind == RecordKind::Data) return translation;
      (kind == RecordKind::Own ? translation.modules : translation.archiveMembers)
          .push_back(em::readModule(name, bytes));
    }
  }

 private:
  std::string_view take(std::size_t count) {
    if (count > rest_.size()) fail();
    return std::exchange(rest_, rest_.substr(count)).substr(0, count);
  }

  std::string_view takeUpTo(char end) {
    const std::string_view text = take(rest_.find(end));
    take(1);
    return text;
  }

  std::size_t takeNumber(char end) {
    const std::string_view digits = takeUpTo(end);
    std::size_t number = 0;
    if (std::from_chars(digits.begin(), digits.end(), number).ec != std::errc()) fail();
    return number;
  }

  [[noreturn]] void fail() const {
    throw Error(fmt::format("{}: the program is truncated or damaged", name_));
  }

  const std::string& name_;
  std::string_view rest_;
};

}  // namespace

bool isProgramFile(std::string_view bytes) { return bytes.starts_with(programHeading); }

std::string bytesOfLinkedModule(em::Module& module) {
  if (module.lines.empty() || module.lines.front().opcode != em::Opcode::Mes) {
    module.lines.insert(module.lines.begin(),
                        em::mes::write(module, em::mes::Sizes{module.wordSize, module.pointerSize}));
  }
  return em::toBytes(module, em::Format::Compact);
}

std::string programFileOf(em::Program program, std::span<const std::string> runOptions) {
  std::string file = scriptFor(runOptions) + '\0';
  const std::string share = shareFolder();
  for (std::size_t index = 0; index < program.modules.size(); ++index) {
    em::Module& module = program.modules[index];
    const std::string bytes = bytesOfLinkedModule(module);
    if (index < program.ownModuleCount) {
      addRecord(file, RecordKind::Own, module.name, bytes);
    } else if (module.name.starts_with(share)) {
      addRecord(file, RecordKind::Library, module.name.substr(share.size()), bytes);
    } else {
      addRecord(file, RecordKind::ArchiveMember, module.name, bytes);
    }
  }
  std::string data(1, '\0');
  for (const em::LinkedData& block : program.data) {
    if (block.module < program.ownModuleCount && !block.bytes.empty()) data.append(block.bytes) += '\0';
  }
  addRecord(file, RecordKind::Data, "", data);
  return file;
}

Translation readProgramFile(const std::string& name, std::string_view bytes) {
  return RecordReader(name, bytes).read();
}

}  // namespace cem
