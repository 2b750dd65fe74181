#include "utils/support/option_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "utils/support/error.h"
#include "utils/support/spelling_suggester.h"

namespace cem {
namespace {

std::string_view takeOptionName(std::string_view& names) {
  const std::string_view name = names.substr(0, names.find(' '));
  names.remove_prefix(std::min(name.size() + 1, names.size()));
  return name;
}

bool usesOptionName(std::string_view word, std::string_view name, OptionForm form) {
  if (!word.starts_with(name)) return false;
  if (word.size() == name.size()) return true;
  if (form == OptionForm::Either && name.starts_with("--")) return word[name.size()] == '=';
  return form != OptionForm::Flag;
}

}  // namespace

const std::string& ArgumentQueue::next() const {
  assert(!empty());
  return words_.back();
}

std::string ArgumentQueue::take() {
  assert(!empty());
  std::string word = std::move(words_.back());
  words_.pop_back();
  return word;
}

void ArgumentQueue::insert(const std::vector<std::string>& words) {
  words_.insert(words_.end(), words.rbegin(), words.rend());
}

std::size_t matchOptionNames(std::string_view names, OptionForm form, std::string_view word) {
  std::size_t longest = 0;
  while (!names.empty()) {
    const std::string_view name = takeOptionName(names);
    if (usesOptionName(word, name, form)) longest = std::max(longest, name.size());
  }
  return longest;
}

void refuseOption(std::string_view word, std::span<const std::string_view> names) {
  SpellingSuggester suggester(word.substr(0, word.find('=')));
  for (std::string_view ofRow : names) {
    while (!ofRow.empty()) {
      // Every short option is close to every other.
      const std::string_view name = takeOptionName(ofRow);
      if (name.starts_with("--") || (name.starts_with("-f") && name != "-f")) suggester.consider(name);
    }
  }
  const std::string_view meant = suggester.best();
  throw Error(
      fmt::format("unknown option '{}'; {}", word,
                  meant.empty() ? "--help lists the options" : fmt::format("did you mean '{}'?", meant)));
}

void refuseMissingValue(std::string_view name, std::string_view valueName) {
  if (valueName.empty()) throw Error(fmt::format("'{}' needs a value", name));
  const bool needsEqualsSign = name.starts_with("--") && !name.ends_with('=');
  throw Error(
      fmt::format("'{0}' needs a value, as in '{0}{1}{2}'", name, needsEqualsSign ? "=" : "", valueName));
}

std::string OptionHelp::usageOf(std::string_view names, OptionForm form, std::string_view valueName) {
  const std::string_view name = takeOptionName(names);
  if (form == OptionForm::Optional) return fmt::format("{}[{}]", name, valueName);
  if (form != OptionForm::Either) return fmt::format("{}{}", name, valueName);
  return fmt::format("{}{}{}", name, name.starts_with("--") ? "=" : " ", valueName);
}

std::string OptionHelp::lineFor(std::string_view usage, std::string_view help) const {
  // The manual pages are made from this text, and two blanks tell them where the meaning starts.
  return fmt::format("  {:<{}}  {}\n", usage, width_, help);
}

std::string& OptionHelp::linesOf(std::string_view title) {
  const auto section =
      std::ranges::find_if(sections_, [&](const auto& other) { return other.first == title; });
  return section != sections_.end() ? section->second : sections_.emplace_back(title, "").second;
}

std::string OptionHelp::text() const {
  std::string text;
  for (const auto& [title, lines] : sections_) {
    if (!lines.empty()) text += fmt::format("\n{}:\n{}", title, lines);
  }
  return text;
}

}  // namespace cem
