#include "targets/clang/ask_cem.h"

#include <llvm/Support/JSON.h>

#include "utils/support/error.h"
#include "utils/support/process.h"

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

/// `Source` is a path or a ScratchFile.
template <class Source>
std::optional<PlacedRecords> layoutsByCem(const Source& source, const std::vector<std::string>& arguments) {
  const ScratchFile output("layouts");
  Command command(programFolder() + "/cem");
  command.add("--emit=layout").add("--json").add("-w").add(arguments).add("-xc").add(source).writeTo(output);
  return command.run() ? std::optional(readRecords(output.bytes())) : std::nullopt;
}

}  // namespace

std::optional<PlacedRecords> askCem(const std::string& path, const std::vector<std::string>& arguments) {
  return layoutsByCem(path, arguments);
}

std::optional<PlacedRecords> askCemAboutText(const std::string& text,
                                             const std::vector<std::string>& arguments) {
  return layoutsByCem(ScratchFile("<probe>", text), arguments);
}

std::string cemHeaderFolder() { return programFolder() + "/../share/cem/include"; }

}  // namespace cem
