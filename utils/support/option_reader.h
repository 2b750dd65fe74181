#pragma once

// Reads command lines by tables, for all of cem's programs. A row states an option once: its spellings, how
// it takes its value, its line in `--help`, and what it does to a Target, which is the program's settings.
// Of the spellings that match a word the longest wins, so the order of rows matters only to `--help`.

#include <cassert>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cem {

/// How an option takes its value.
enum class OptionForm : std::uint8_t {
  Flag,      ///< It takes none, and the action gets the word itself.
  Joined,    ///< `-Vi2.2`
  Optional,  ///< `-O` or `-O2`
  Either,    ///< `-Dx` or `-D x`; for a name with two dashes, `--emit=c` or `--emit c`.
  Whole,     ///< Like Optional, but the action gets the whole word.
};

/// Whether a program that borrows another's table, as cem-cc does cem's, gets a row.
enum class OptionScope : std::uint8_t { Shared, Own };

using OptionValue = std::string_view;

template <class Target>
struct OptionRowFor {
  std::string_view name;  ///< Or several, with spaces between them. `--help` shows the first.
  OptionForm form;
  std::string_view valueName;
  std::string_view help;                             ///< `--help` leaves out a row that has none.
  void (*apply)(Target& target, OptionValue value);  ///< Null for a row that only `--help` reads.
  OptionScope scope = OptionScope::Shared;
  /// If set, it says whether the next word is the value that the option's own word lacks. It may have none.
  bool (*takesNext)(const std::string& word) = nullptr;
};

template <class Target>
struct OptionGroupFor {
  std::string_view title;
  std::span<const OptionRowFor<Target>> rows;
};

template <class Target>
using OptionTable = std::span<const OptionGroupFor<Target>>;

// The commonest actions. A Field is a pointer to a member of the target.

template <auto Field, auto Setting = true, class Target>
void setField(Target& target, OptionValue /*value*/) {
  target.*Field = Setting;
}

template <auto Field, class Target>
void storeValue(Target& target, OptionValue value) {
  target.*Field = value;
}

template <auto Field, class Target>
void appendValue(Target& target, OptionValue value) {
  (target.*Field).emplace_back(value);
}

template <class Target>
void ignoreOption(Target& /*target*/, OptionValue /*value*/) {}

/// The words of a command line that are still to be read.
class ArgumentQueue {
 public:
  explicit ArgumentQueue(std::span<const std::string> words = {}) : words_(words.rbegin(), words.rend()) {}

  [[nodiscard]] bool empty() const { return words_.empty(); }
  [[nodiscard]] const std::string& next() const;
  std::string take();
  /// They are read next. An option that stands for others is written with this.
  void insert(const std::vector<std::string>& words);

 private:
  std::vector<std::string> words_;  ///< The last is read first.
};

/// A lone `-` is no option, but the name of standard input.
inline bool isOption(std::string_view word) { return word.size() > 1 && word.front() == '-'; }

/// The length of the longest of `names` that `word` uses, or 0.
std::size_t matchOptionNames(std::string_view names, OptionForm form, std::string_view word);

/// Throws the Error for a word that has no row. It suggests one of the rows' `names`, if one is close.
[[noreturn]] void refuseOption(std::string_view word, std::span<const std::string_view> names);
[[noreturn]] void refuseMissingValue(std::string_view name, std::string_view valueName);

/// The row for a word, if it has one.
template <class Target>
struct OptionMatch {
  explicit operator bool() const { return row != nullptr; }

  /// What the action gets. Throws Error if a value is missing.
  std::string takeValue(std::string_view word, ArgumentQueue& rest) const {
    assert(row != nullptr && length <= word.size());
    using enum OptionForm;
    if (row->form == Flag || row->form == Whole) return std::string(word);
    const bool hasEqualsSign = row->form == Either && word.starts_with("--");
    if (word.size() > length) return std::string(word.substr(hasEqualsSign ? length + 1 : length));
    if (row->takesNext != nullptr) return !rest.empty() && row->takesNext(rest.next()) ? rest.take() : "";
    if (row->form == Optional) return {};
    if (row->form == Joined || rest.empty()) refuseMissingValue(word, row->valueName);
    return rest.take();
  }

  void apply(Target& target, std::string_view word, ArgumentQueue& rest) const {
    row->apply(target, takeValue(word, rest));
  }

  const OptionRowFor<Target>* row = nullptr;
  std::size_t length = 0;  ///< Of the spelling that matched.
};

/// With OptionScope::Shared, only among the shared rows.
template <class Target>
OptionMatch<Target> findOption(OptionTable<Target> table, std::string_view word,
                               OptionScope scope = OptionScope::Own) {
  OptionMatch<Target> best;
  for (const OptionGroupFor<Target>& group : table) {
    for (const OptionRowFor<Target>& row : group.rows) {
      if (row.apply == nullptr || row.scope > scope) continue;
      const std::size_t length = matchOptionNames(row.name, row.form, word);
      assert((length == 0 || length != best.length) && "two rows have one spelling");
      if (length > best.length) best = {&row, length};
    }
  }
  return best;
}

template <class Target>
[[noreturn]] void refuseOption(std::string_view word, OptionTable<Target> table) {
  std::vector<std::string_view> names;
  for (const OptionGroupFor<Target>& group : table) {
    for (const OptionRowFor<Target>& row : group.rows) names.push_back(row.name);
  }
  refuseOption(word, names);
}

/// Does what the option `word` asks. Throws Error if it is unknown, or lacks its value.
template <class Target>
void applyOption(OptionTable<Target> table, Target& target, std::string_view word, ArgumentQueue& rest) {
  const OptionMatch<Target> match = findOption(table, word);
  if (!match) refuseOption(word, table);
  match.apply(target, word, rest);
}

/// The list of options in `--help`. Groups that have one title become one section.
class OptionHelp {
 public:
  static constexpr std::size_t usualWidth = 19;

  /// `width` is that of the column of spellings.
  explicit OptionHelp(std::size_t width = usualWidth) : width_(width) {}

  template <class Target>
  OptionHelp& add(OptionTable<Target> table, OptionScope scope = OptionScope::Own) {
    for (const OptionGroupFor<Target>& group : table) {
      std::string& lines = linesOf(group.title);
      for (const OptionRowFor<Target>& row : group.rows) {
        if (!row.help.empty() && row.scope <= scope)
          lines += lineFor(usageOf(row.name, row.form, row.valueName), row.help);
      }
    }
    return *this;
  }

  /// Each section starts with an empty line.
  [[nodiscard]] std::string text() const;

 private:
  static std::string usageOf(std::string_view names, OptionForm form, std::string_view valueName);
  [[nodiscard]] std::string lineFor(std::string_view usage, std::string_view help) const;
  std::string& linesOf(std::string_view title);

  std::size_t width_;
  std::vector<std::pair<std::string_view, std::string>> sections_;  ///< Each title with its lines.
};

}  // namespace cem
