#include "utils/support/message_log.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "utils/support/json.h"

namespace cem {
namespace {

template <class Items, class Convert>
std::string jsonList(const Items& items, Convert convert) {
  std::string list;
  for (const auto& item : items) list += (list.empty() ? "" : ",") + convert(item);
  return '[' + list + ']';
}

std::string_view levelOf(const LoggedMessage& message) { return message.isError ? "error" : "warning"; }

// ---- GCC's JSON ----

std::string gccPlace(const LoggedPlace& place) {
  return fmt::format(R"({{"file":{},"line":{},"column":{},"byte-column":{}}})", jsonString(place.file),
                     place.line, place.character, place.column);
}

std::string gccMembers(std::string_view kind, std::string_view text, const LoggedPlace& place) {
  return fmt::format(R"("kind":"{}","message":{},"locations":[{}])", kind, jsonString(text),
                     place.line == 0 ? "" : fmt::format(R"({{"caret":{}}})", gccPlace(place)));
}

std::string gccNote(const LoggedNote& note) { return '{' + gccMembers("note", note.text, note.place) + '}'; }

std::string gccMessage(const LoggedMessage& message) {
  std::string members = gccMembers(levelOf(message), message.text, message.place);
  if (!message.rule.empty()) members += R"(,"option":)" + jsonString(message.rule);
  if (!message.insertion.empty()) {
    members += fmt::format(R"(,"fixits":[{{"start":{0},"next":{0},"string":{1}}}])", gccPlace(message.place),
                           jsonString(message.insertion));
  }
  return fmt::format(R"({{{},"column-origin":1,"children":{}}})", members, jsonList(message.notes, gccNote));
}

// ---- SARIF ----

std::string sarifArtifact(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char byte : path) {
    const auto code = static_cast<unsigned char>(byte);
    const bool isPlain =
        std::isalnum(code) != 0 || std::string_view("/-._~").find(byte) != std::string_view::npos;
    uri += isPlain ? std::string(1, byte) : fmt::format("%{:02X}", code);
  }
  return fmt::format(R"("artifactLocation":{{"uri":"{}"}})", uri);
}

std::string sarifPlace(const LoggedPlace& place) {
  const std::string column = place.character == 0 ? "" : fmt::format(R"(,"startColumn":{})", place.character);
  return fmt::format(R"("physicalLocation":{{{},"region":{{"startLine":{}{}}}}})", sarifArtifact(place.file),
                     place.line, column);
}

std::string sarifText(std::string_view text) {
  return fmt::format(R"("message":{{"text":{}}})", jsonString(text));
}

std::string sarifFix(const LoggedMessage& message) {
  const std::string region = fmt::format(R"({{"startLine":{0},"startColumn":{1},"endColumn":{1}}})",
                                         message.place.line, message.place.character);
  return fmt::format(
      R"({{"artifactChanges":[{{{},"replacements":[{{"deletedRegion":{},"insertedContent":{{"text":{}}}}}]}}]}})",
      sarifArtifact(message.place.file), region, jsonString(message.insertion));
}

std::string ruleIdOf(const LoggedMessage& message) {
  return jsonString(message.rule.empty() ? "error" : message.rule);
}

std::string sarifResult(const LoggedMessage& message) {
  std::string members = fmt::format(R"("ruleId":{},"level":"{}",{})", ruleIdOf(message), levelOf(message),
                                    sarifText(message.text));
  if (message.place.line != 0) members += fmt::format(R"(,"locations":[{{{}}}])", sarifPlace(message.place));
  // The schema wants no two alike, which the numbers ensure.
  unsigned number = 0;
  members += R"(,"relatedLocations":)" + jsonList(message.notes, [&](const LoggedNote& note) {
               return fmt::format(R"({{"id":{},{}{}}})", number++, sarifText(note.text),
                                  note.place.line == 0 ? "" : ',' + sarifPlace(note.place));
             });
  if (!message.insertion.empty() && message.place.line != 0)
    members += fmt::format(R"(,"fixes":[{}])", sarifFix(message));
  return '{' + members + '}';
}

std::string sarifLog(std::span<const LoggedMessage> messages) {
  std::set<std::string> rules;
  for (const LoggedMessage& message : messages) rules.insert(ruleIdOf(message));
  const std::string tool = fmt::format(
      R"({{"driver":{{"name":"cem","rules":{}}}}})",
      jsonList(rules, [](const std::string& rule) { return fmt::format(R"({{"id":{}}})", rule); }));
  return fmt::format(
      R"({{"version":"2.1.0","runs":[{{"tool":{},"columnKind":"unicodeCodePoints","results":{}}}]}})", tool,
      jsonList(messages, sarifResult));
}

}  // namespace

std::optional<MessageFormat> messageFormatOf(std::string_view option) {
  constexpr std::string_view prefix = "-fdiagnostics-format=";
  if (!option.starts_with(prefix)) return std::nullopt;
  const std::string_view name = option.substr(prefix.size());
  if (name == "text" || name == "clang") return MessageFormat::Text;
  if (name == "json" || name == "json-stderr") return MessageFormat::Json;
  if (name == "sarif" || name == "sarif-stderr") return MessageFormat::Sarif;
  return std::nullopt;
}

std::uint32_t countCharacters(std::string_view text) {
  return static_cast<std::uint32_t>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

std::string documentOf(std::span<const LoggedMessage> messages, MessageFormat format) {
  return (format == MessageFormat::Sarif ? sarifLog(messages) : jsonList(messages, gccMessage)) + '\n';
}

std::string parseableFixOf(const LoggedMessage& message) {
  if (message.insertion.empty()) return "";
  return fmt::format("fix-it:{0}:{{{1}:{2}-{1}:{2}}}:{3}\n", jsonString(message.place.file),
                     message.place.line, message.place.column, jsonString(message.insertion));
}

}  // namespace cem
