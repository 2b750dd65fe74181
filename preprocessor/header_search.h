#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "preprocessor/environment.h"

namespace cem {

/// What stands after `#include`, without its delimiters.
struct HeaderName {
  /// From `"name"`, from `<name>` as one token, or from the tokens `<`, ..., `>`. Removes what it uses.
  static std::optional<HeaderName> take(std::span<const Token>& tokens);

  std::string name;
  bool isAngled = false;
  SourceLoc location;
};

/// A file, by whatever paths it is reached.
struct HeaderFile {
  /// Whether including it again would yield nothing, so that it need not even be scanned.
  [[nodiscard]] bool isExhausted() const { return isOnce || (guard != nullptr && guard->macro != nullptr); }

  FileText content;
  const Identifier* guard = nullptr;  ///< The macro that an `#ifndef` around all of its text tests.
  bool isOnce = false;
  bool wasIncluded = false;
};

struct FoundHeader {
  HeaderFile* file = nullptr;
  std::string_view path;
  std::size_t nextFolder = 0;  ///< Where `#include_next` in it goes on searching.
  bool isSystemHeader = false;
};

/// Finds and reads headers. It asks the system about each path at most once.
class HeaderSearch {
 public:
  explicit HeaderSearch(PreprocessorEnvironment& environment);

  std::optional<FoundHeader> find(const HeaderName& header, const FoundHeader& includer);
  /// For `#include_next`.
  std::optional<FoundHeader> findNext(const HeaderName& header, const FoundHeader& includer);
  /// The record of the file at `path`, or null if there is none. Faults are reported at `location`.
  HeaderFile* fileAt(const std::string& path, SourceLoc location) { return lookUp(path, location).second; }

  /// The text with its trigraphs replaced, if the dialect has them.
  std::string_view withoutTrigraphs(std::string_view text);

 private:
  struct Folder {
    std::string prefix;
    bool isSystem;
    /// Whether each subfolder exists, of those in which a header was sought in vain. The key "" is the folder
    /// itself.
    std::map<std::string, bool, std::less<>> subfolders{};
  };
  using PathMap = std::unordered_map<std::string, HeaderFile*>;

  std::optional<FoundHeader> searchFrom(std::size_t firstFolder, const HeaderName& header);
  [[nodiscard]] bool hasFolderOf(std::string_view path) const;
  const PathMap::value_type& lookUp(std::string path, SourceLoc location);

  PreprocessorEnvironment& environment_;
  std::vector<Folder> folders_;
  PathMap paths_;
  std::unordered_multimap<std::uint64_t, HeaderFile> filesByInode_;
};

}  // namespace cem
