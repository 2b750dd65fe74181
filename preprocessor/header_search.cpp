#include "preprocessor/header_search.h"

#include <unistd.h>

#include <algorithm>

#include "preprocessor/token_text.h"
#include "preprocessor/trigraphs.h"
#include "utils/support/file_cache.h"
#include "utils/support/paths.h"

namespace cem {
namespace {

std::string asPrefix(const std::string& folder) {
  return folder.empty() || folder.ends_with('/') ? folder : folder + '/';
}

}  // namespace

std::optional<HeaderName> HeaderName::take(std::span<const Token>& tokens) {
  const Token& first = tokens.front();
  auto last = tokens.begin();
  if (first.is(Tok::Less)) {
    last = std::ranges::find(tokens, Tok::Greater, &Token::kind);
    if (last == tokens.end()) return std::nullopt;
  } else if (!first.is(Tok::String) || (first.text()[0] != '"' && first.text()[0] != '<')) {
    return std::nullopt;
  }
  std::string text = joinTokens({tokens.begin(), last + 1});
  // Macros bring the spaces around their names, which mean something only between two words.
  for (std::size_t at = text.size(); first.is(Tok::Less) && at-- > 0;) {
    if (text[at] == ' ' && text.substr(at - 1, 3).find_first_of("<>/.") != std::string::npos)
      text.erase(at, 1);
  }
  tokens = {last + 1, tokens.end()};
  return HeaderName{text.substr(1, text.size() - 2), text.front() == '<', first.loc};
}

HeaderSearch::HeaderSearch(PreprocessorEnvironment& environment) : environment_(environment) {
  const PreprocessorOptions& options = environment.options;
  for (const std::string& folder : options.quoteFolders) folders_.push_back({asPrefix(folder), false});
  const auto addOnce = [&](const std::string& folder, bool isSystem) {
    const auto angled = folders_.begin() + std::ssize(options.quoteFolders);
    const auto earlier = std::ranges::find(angled, folders_.end(), asPrefix(folder), &Folder::prefix);
    // As in GCC, naming a system folder with -I changes neither its place nor its standing.
    if (earlier != folders_.end() && (earlier->isSystem || !isSystem)) return;
    if (earlier != folders_.end()) folders_.erase(earlier);
    folders_.push_back({asPrefix(folder), isSystem});
  };
  for (const std::string& folder : options.includeFolders) addOnce(folder, false);
  for (const std::string& folder : options.systemFolders) addOnce(folder, true);
}

std::optional<FoundHeader> HeaderSearch::find(const HeaderName& header, const FoundHeader& includer) {
  const bool isAbsolute = header.name.starts_with('/');
  if (header.isAngled && !isAbsolute) return searchFrom(environment_.options.quoteFolders.size(), header);
  const std::string_view folder = isAbsolute ? "" : folderPrefixOf(includer.path);
  const auto& [path, file] = lookUp(std::string(folder) + header.name, header.location);
  if (file != nullptr) return FoundHeader{file, path, includer.nextFolder, includer.isSystemHeader};
  return isAbsolute ? std::nullopt : searchFrom(0, header);
}

std::optional<FoundHeader> HeaderSearch::findNext(const HeaderName& header, const FoundHeader& includer) {
  return header.name.starts_with('/') ? find(header, includer) : searchFrom(includer.nextFolder, header);
}

std::optional<FoundHeader> HeaderSearch::searchFrom(std::size_t firstFolder, const HeaderName& header) {
  const std::string_view subfolder = folderPrefixOf(header.name);
  for (std::size_t index = firstFolder; index < folders_.size(); ++index) {
    Folder& folder = folders_[index];
    // Most system headers are in `bits/` or `sys/`, which most folders lack.
    const auto known = folder.subfolders.find(subfolder);
    if (known != folder.subfolders.end() && !known->second) continue;
    const auto& [path, file] = lookUp(folder.prefix + header.name, header.location);
    if (file != nullptr) return FoundHeader{file, path, index + 1, folder.isSystem};
    if (known == folder.subfolders.end()) folder.subfolders.emplace(subfolder, hasFolderOf(path));
  }
  return std::nullopt;
}

bool HeaderSearch::hasFolderOf(std::string_view path) const {
  const std::string folder = std::string(folderPrefixOf(path)) + '.';
  FileCache* cache = environment_.options.headerCache;
  return cache != nullptr ? cache->exists(folder) : ::access(folder.c_str(), F_OK) == 0;
}

const HeaderSearch::PathMap::value_type& HeaderSearch::lookUp(std::string path, SourceLoc location) {
  const auto [entry, isNew] = paths_.try_emplace(std::move(path), nullptr);
  if (!isNew) return *entry;
  std::optional<FileText> content;
  try {
    FileCache* cache = environment_.options.headerCache;
    content = cache != nullptr ? cache->readIfPresent(entry->first)
                               : environment_.sources.texts().readIfPresent(entry->first);
  } catch (const Error& failure) {
    environment_.diagnostics.fatal(location, "{}", failure.what());
  }
  if (!content) return *entry;
  const auto [first, end] = filesByInode_.equal_range(content->identity.inode);
  auto known =
      std::find_if(first, end, [&](auto& file) { return file.second.content.identity == content->identity; });
  if (known == end) {
    content->text = withoutTrigraphs(content->text);
    known = filesByInode_.emplace(content->identity.inode, HeaderFile{*content});
  }
  entry->second = &known->second;
  return *entry;
}

std::string_view HeaderSearch::withoutTrigraphs(std::string_view text) {
  const Dialect& dialect = environment_.dialect();
  const bool hasTrigraphs =
      (dialect.strict && !dialect.hasC23()) || environment_.options.reading.replacesTrigraphs;
  if (!hasTrigraphs || findTrigraph(text) == std::string_view::npos) return text;
  return environment_.sources.texts().keep(replaceTrigraphs(text));
}

}  // namespace cem
