#include "targets/clang/ask_cem.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/FileUtilities.h>
#include <llvm/Support/JSON.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Program.h>

#include "utils/support/error.h"
#include "utils/support/output_file.h"
#include "utils/support/text_store.h"

namespace cem {

// llvm::json finds these by their argument's namespace.
static bool fromJSON(const llvm::json::Value& value, PlacedField& field, llvm::json::Path path) {
  llvm::json::ObjectMapper object(value, path);
  return object && object.map("name", field.name) && object.map("bitOffset", field.bitOffset) &&
         object.map("bitWidth", field.bitWidth);
}

static bool fromJSON(const llvm::json::Value& value, PlacedRecord& record, llvm::json::Path path) {
  llvm::json::ObjectMapper object(value, path);
  return object && object.map("name", record.name) && object.map("file", record.file) &&
         object.map("line", record.line) && object.map("size", record.size) &&
         object.map("alignment", record.alignment) && object.map("members", record.fields);
}

namespace {

std::string ownFolder() {
  return llvm::sys::path::parent_path(llvm::sys::fs::getMainExecutable("cem-clang", nullptr)).str();
}

class TemporaryFile {
 public:
  TemporaryFile() {
    llvm::SmallString<0> name;
    if (const std::error_code failure = llvm::sys::fs::createTemporaryFile("cem-clang", "", name))
      throw Error("cannot make a temporary file: " + failure.message());
    path_ = name.str();
    remover_.setFile(path_);
  }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
  llvm::FileRemover remover_;
};

PlacedRecords readRecords(const std::string& json) {
  llvm::Expected<llvm::json::Value> value = llvm::json::parse(json);
  if (!value) throw Error("cannot read cem's layouts: " + llvm::toString(value.takeError()));
  PlacedRecords records;
  llvm::json::Path::Root root;
  llvm::json::ObjectMapper object(*value, root);
  if (!object || !object.map("records", records))
    throw Error("cannot read cem's layouts: " + llvm::toString(root.getError()));
  return records;
}

}  // namespace

std::optional<PlacedRecords> askCem(const std::string& path, const std::vector<std::string>& arguments) {
  const std::string program = ownFolder() + "/cem";
  const TemporaryFile output;
  std::vector<llvm::StringRef> words{program, "--emit=layout", "--json", "-w", "-o", output.path()};
  words.insert(words.end(), arguments.begin(), arguments.end());
  words.insert(words.end(), {"-xc", path});
  std::string reason;
  const int status = llvm::sys::ExecuteAndWait(program, words, std::nullopt, {}, 0, 0, &reason);
  if (status < 0) throw Error("cannot run '" + program + "': " + reason);
  return status == 0 ? std::optional(readRecords(readBytes(output.path()))) : std::nullopt;
}

std::optional<PlacedRecords> askCemAboutText(const std::string& text,
                                             const std::vector<std::string>& arguments) {
  const TemporaryFile source;
  OutputFile file(source.path());
  file.write(text);
  file.commit();
  return askCem(source.path(), arguments);
}

std::string cemHeaderFolder() { return ownFolder() + "/../share/cem/include"; }

}  // namespace cem
