// `#embed` stands for a list of numbers, and a token for each would make a large file slow. So all but the
// first and the last byte travel in one token. That token has a comma on either side, so no operator can take
// it apart, and only the rules of the grammar that read lists need to know it.

#include "preprocessor/embed.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>

#include "preprocessor/condition.h"
#include "preprocessor/standard_attributes.h"

namespace cem {

struct Embedder::Request {
  HeaderName resource;
  std::uint64_t limit = UINT64_MAX;
  std::uint64_t offset = 0;
  std::span<const Token> prefix{};
  std::span<const Token> suffix{};
  std::span<const Token> ifEmpty{};
  std::set<std::string> given{};
  std::string unknown{};  ///< A parameter that cem does not have.
};

namespace {

/// A device such as /dev/zero has no end.
constexpr std::size_t mostEmbeddedBytes = std::size_t{1} << 30;

constexpr auto byteNumbers = [] {
  std::array<std::array<char, 4>, 256> numbers{};
  for (std::size_t byte = 0; byte < numbers.size(); ++byte) {
    std::size_t length = 0;
    for (std::size_t unit = 100; unit > 0; unit /= 10) {
      if (byte >= unit || unit == 1) numbers[byte][length++] = static_cast<char>('0' + (byte / unit % 10));
    }
  }
  return numbers;
}();

/// Nothing if the file cannot be read.
std::optional<std::string> readResource(const std::string& path, std::uint64_t offset, std::uint64_t limit) {
  constexpr std::uint64_t blockSize = 1 << 20;
  std::ifstream file(path, std::ios::binary);
  if (!file) return std::nullopt;
  if (offset != 0) file.seekg(static_cast<std::streamoff>(std::min<std::uint64_t>(offset, INT64_MAX)));
  std::string bytes;
  while (file && bytes.size() < limit) {
    const std::size_t start = bytes.size();
    bytes.resize(start + std::min(blockSize, limit - start));
    file.read(&bytes[start], static_cast<std::streamsize>(bytes.size() - start));
    bytes.resize(start + static_cast<std::size_t>(file.gcount()));
  }
  return file.bad() ? std::nullopt : std::optional(std::move(bytes));
}

/// Takes `'(' tokens ')'`, and gives the tokens. Nothing if the parentheses are not there.
std::optional<std::span<const Token>> takeClause(std::span<const Token>& tokens) {
  if (tokens.empty() || !tokens[0].is(Tok::LeftParen)) return std::nullopt;
  std::size_t depth = 0;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (tokens[index].is(Tok::LeftParen)) ++depth;
    if (tokens[index].is(Tok::RightParen) && --depth == 0)
      return std::exchange(tokens, tokens.subspan(index + 1)).subspan(1, index - 1);
  }
  return std::nullopt;
}

/// Takes `name` or `prefix::name`.
std::string takeParameterName(std::span<const Token>& tokens) {
  std::string name(plainAttributeName(tokens[0].text()));
  const bool hasPrefix =
      tokens.size() > 3 && tokens[1].is(Tok::Colon) && tokens[2].is(Tok::Colon) && tokens[3].isName();
  if (hasPrefix) name.append("::").append(plainAttributeName(tokens[3].text()));
  tokens = tokens.subspan(hasPrefix ? 4 : 1);
  return name;
}

}  // namespace

std::string_view numberOfByte(char byte) { return byteNumbers[static_cast<unsigned char>(byte)].data(); }

std::string embeddedText(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) text.append(text.empty() ? "" : ",").append(numberOfByte(byte));
  return text;
}

/// request:  header-name { parameter-name [ '(' tokens ')' ] }
std::optional<Embedder::Request> Embedder::readRequest(const Token& name, std::span<const Token> tokens) {
  const std::optional<HeaderName> resource = tokens.empty() ? std::nullopt : HeaderName::take(tokens);
  if (!resource) {
    environment_.diagnostics.error(name.loc, "expected \"FILE\" or <FILE> after '{}'", name.text());
    return std::nullopt;
  }
  Request request{*resource};
  while (!tokens.empty() && !tokens[0].is(Tok::EndOfFile)) {
    const Token& first = tokens[0];
    if (!first.isName()) {
      environment_.diagnostics.error(first.loc, "expected a parameter of '{}', not '{}'", name.text(),
                                     first.text());
      return std::nullopt;
    }
    const std::string parameter = takeParameterName(tokens);
    if (!addParameter(request, first, parameter, takeClause(tokens))) return std::nullopt;
  }
  return request;
}

bool Embedder::addParameter(Request& request, const Token& at, const std::string& name,
                            std::optional<std::span<const Token>> clause) {
  const bool isNumber = name == "limit" || name == "gnu::offset" || name == "clang::offset";
  if (!isNumber && name != "prefix" && name != "suffix" && name != "if_empty") {
    request.unknown = name;
    return true;
  }
  if (!clause || !request.given.insert(name).second) {
    environment_.diagnostics.error(at.loc, "the parameter '{}' {}", name,
                                   clause ? "is given twice" : "needs an argument in parentheses");
    return false;
  }
  if (name == "prefix") request.prefix = *clause;
  if (name == "suffix") request.suffix = *clause;
  if (name == "if_empty") request.ifEmpty = *clause;
  if (!isNumber) return true;

  TokenList line(clause->begin(), clause->end());
  line.push_back(environment_.synthesize(Tok::EndOfFile, "", at.loc));
  const std::optional<IntegerValue> value = evaluateExpression(line, expander_, environment_);
  if (value && value->isNegative())
    environment_.diagnostics.error(at.loc, "the parameter '{}' cannot be negative", name);
  if (!value || value->isNegative()) return false;
  (name == "limit" ? request.limit : request.offset) = value->bits;
  return true;
}

std::optional<std::string> Embedder::find(const HeaderName& resource) const {
  namespace fs = std::filesystem;
  const PreprocessorOptions& options = environment_.options;
  std::vector<fs::path> folders;
  if (!resource.isAngled || resource.name.starts_with('/')) {
    folders.push_back(fs::path(files_.current().header.path).parent_path());
    folders.insert(folders.end(), options.quoteFolders.begin(), options.quoteFolders.end());
  }
  for (const auto* list : {&options.embedFolders, &options.includeFolders})
    folders.insert(folders.end(), list->begin(), list->end());
  // `__FILE__` names a file from the working folder.
  if (!resource.isAngled) folders.emplace_back();
  for (const fs::path& folder : folders) {
    std::error_code failure;
    const fs::file_status status = fs::status(folder / resource.name, failure);
    if (fs::exists(status) && !fs::is_directory(status)) return folder / resource.name;
  }
  return std::nullopt;
}

void Embedder::addBytes(TokenList& tokens, std::string_view bytes, SourceLoc location) {
  constexpr std::size_t longestPlainList = 16;
  const Token comma = environment_.synthesize(Tok::Comma, ",", location);
  for (std::size_t index = 0; index < bytes.size();) {
    if (index != 0) tokens.push_back(comma);
    const bool isRun = index == 1 && bytes.size() > longestPlainList;
    const std::size_t count = isRun ? bytes.size() - 2 : 1;
    tokens.push_back(isRun ? environment_.synthesize(Tok::Embed, bytes.substr(index, count), location)
                           : environment_.synthesize(Tok::Number, numberOfByte(bytes[index]), location));
    index += count;
  }
}

void Embedder::embed(const Token& directive, std::span<const Token> tokens) {
  Diagnostics& diagnostics = environment_.diagnostics;
  const std::optional<Request> request = readRequest(directive, tokens);
  if (!request) return;
  if (!request->unknown.empty())
    return diagnostics.error(directive.loc, "unknown parameter '{}' of '#embed'", request->unknown);
  const HeaderName& resource = request->resource;
  const std::optional<std::string> path = find(resource);
  if (!path) diagnostics.fatal(resource.location, "file '{}' not found", resource.name);
  const std::optional<std::string> bytes =
      readResource(*path, request->offset, std::min<std::uint64_t>(request->limit, mostEmbeddedBytes + 1));
  if (!bytes) diagnostics.fatal(resource.location, "cannot read '{}'", *path);
  if (bytes->size() > mostEmbeddedBytes)
    diagnostics.fatal(resource.location, "'{}' has more than the limit of {} bytes", *path,
                      mostEmbeddedBytes);
  files_.addDependency(*path);

  const std::span<const Token> first = bytes->empty() ? request->ifEmpty : request->prefix;
  TokenList result(first.begin(), first.end());
  addBytes(result, *bytes, directive.loc);
  if (!bytes->empty()) result.insert(result.end(), request->suffix.begin(), request->suffix.end());
  if (result.empty()) return;
  result.front().flags |= Token::StartOfLine;
  expander_.insert(result);
}

EmbedStatus Embedder::probe(const Token& name, std::span<const Token> tokens) {
  const std::optional<Request> request = readRequest(name, tokens);
  const std::optional<std::string> path = request ? find(request->resource) : std::nullopt;
  if (!request || !path || !request->unknown.empty()) return EmbedStatus::NotFound;
  const auto bytes = readResource(*path, request->offset, std::min<std::uint64_t>(request->limit, 1));
  if (!bytes) return EmbedStatus::NotFound;
  return bytes->empty() ? EmbedStatus::Empty : EmbedStatus::Found;
}

}  // namespace cem
