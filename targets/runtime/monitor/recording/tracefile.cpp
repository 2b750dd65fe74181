// A tracefile is a list of facts, each a count of something in a source file. To add a run, the file's facts
// and the run's are put in one list, which is sorted so that equal things meet and can be summed. The result
// is written beside the file and renamed over it, under a lock, so a reader sees either the old or the new.
#include "targets/runtime/monitor/recording/tracefile.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cstdio>
#include <cstring>
#include <functional>
#include <tuple>
#include <utility>

#include "targets/runtime/monitor/recording/plain_text.h"
#include "utils/support/file_descriptor.h"

namespace cem {
namespace {

struct TraceFact {
  /// In the order of a record. A Function is a place, and its Calls are a count.
  enum class Kind : std::uint8_t { Function, Calls, Branch, Line };

  [[nodiscard]] auto record() const { return std::tie(source, test); }
  [[nodiscard]] auto condition() const { return std::tie(kind, line, block); }
  [[nodiscard]] auto subject() const { return std::tie(source, test, kind, line, block, branch, name); }

  std::string_view test;
  std::string_view source;
  std::string_view version;  ///< Of the source's text, if it is known.
  Kind kind{};
  std::uint64_t line = 0;
  std::uint64_t block = 0;
  std::uint64_t branch = 0;
  std::string_view name;
  std::uint64_t count = 0;
};

using TraceFacts = MappedList<TraceFact>;

/// Reads the fields of the fact that `tag` names, and tells whether they are well formed.
bool readFact(std::string_view tag, std::string_view fields, TraceFact& fact) {
  using enum TraceFact::Kind;
  const auto take = [&](std::uint64_t& number) {
    const std::string_view field = takeUntil(',', fields);
    const auto value = decimalNumber(field == "-" ? "0" : field);
    number = value.value_or(0);
    return value.has_value();
  };
  if (tag == "DA") {
    fact.kind = Line;
    return take(fact.line) && take(fact.count);
  }
  if (tag == "BRDA") {
    fact.kind = Branch;
    return take(fact.line) && take(fact.block) && take(fact.branch) && take(fact.count);
  }
  fact.kind = tag == "FN" ? Function : Calls;
  if ((tag != "FN" && tag != "FNDA") || !take(tag == "FN" ? fact.line : fact.count)) return false;
  fact.name = fields;
  return true;
}

/// Gives the number of the first line that is not understood, or 0.
std::uint64_t readFacts(std::string_view text, TraceFacts& facts) {
  constexpr std::array<std::string_view, 7> totals{"", "FNF", "FNH", "BRF", "BRH", "LF", "LH"};
  TraceFact record;
  for (std::uint64_t number = 1; !text.empty(); ++number) {
    std::string_view fields = takeUntil('\n', text);
    const std::string_view tag = takeUntil(':', fields);
    if (tag == "TN") {
      record.test = fields;
    } else if (tag == "SF" || tag == "end_of_record") {
      record.source = fields;
      record.version = {};
    } else if (tag == "VER") {
      record.version = fields;
    } else if (std::ranges::find(totals, tag) == totals.end()) {
      TraceFact fact = record;
      if (record.source.empty() || !readFact(tag, fields, fact)) return number;
      facts.add(fact);
    }
  }
  return 0;
}

bool comesBefore(const TraceFact& left, const TraceFact& right) { return left.subject() < right.subject(); }

/// Counts of another text would land on the wrong lines, so they give way to the run's.
void addEarlierFacts(const TraceFacts& earlier, TraceFacts& facts) {
  std::sort(facts.begin(), facts.end(), comesBefore);
  const std::size_t fresh = facts.size();
  std::string_view reported;
  for (TraceFact fact : earlier) {
    const TraceFact* last = facts.begin() + fresh;
    const TraceFact* same =
        std::ranges::lower_bound(facts.begin(), facts.begin() + fresh, fact.source, {}, &TraceFact::source);
    if (same != last && same->source == fact.source && !same->version.empty()) {
      if (fact.version.empty()) fact.version = same->version;
      if (fact.version != same->version) {
        if (std::exchange(reported, fact.source) == fact.source) continue;
        PlainText()
            .add(program_invocation_name, ": note: '", fact.source,
                 "' has changed, so its counts start again\n")
            .writeTo(STDERR_FILENO);
        continue;
      }
    }
    facts.add(fact);
  }
}

void sumEqualFacts(TraceFacts& facts) {
  std::sort(facts.begin(), facts.end(), comesBefore);
  std::size_t kept = 0;
  for (const TraceFact& fact : facts) {
    if (kept > 0 && facts[kept - 1].subject() == fact.subject()) {
      facts[kept - 1].count += fact.count;
    } else {
      facts[kept++] = fact;
    }
  }
  facts.resize(kept);
}

/// Calls `action` for each run of facts that agree in what `key` gives.
template <class Key, class Action>
void forEachRun(std::span<const TraceFact> facts, Key key, Action action) {
  while (!facts.empty()) {
    std::size_t size = 1;
    while (size < facts.size() && std::invoke(key, facts[size]) == std::invoke(key, facts[0])) ++size;
    action(facts.first(size));
    facts = facts.subspan(size);
  }
}

bool isHit(const TraceFact& fact) { return fact.count != 0; }

/// A dash says that control never came to the condition.
void writeBranches(std::span<const TraceFact> branches, PlainText& text) {
  const bool wasReached = std::ranges::any_of(branches, isHit);
  for (const TraceFact& fact : branches) {
    text.add("BRDA:", fact.line, ",", fact.block, ",", fact.branch, ",");
    wasReached ? text.add(fact.count, "\n") : text.add("-\n");
  }
}

void writeFactsOfOneKind(std::span<const TraceFact> facts, PlainText& text) {
  const auto addTotals = [&](std::string_view prefix) {
    const std::uint64_t hit = std::ranges::count_if(facts, isHit);
    text.add(prefix, "F:", facts.size(), "\n", prefix, "H:", hit, "\n");
  };
  switch (facts.front().kind) {
    case TraceFact::Kind::Function:
      for (const TraceFact& fact : facts) text.add("FN:", fact.line, ",", fact.name, "\n");
      break;
    case TraceFact::Kind::Calls:
      for (const TraceFact& fact : facts) text.add("FNDA:", fact.count, ",", fact.name, "\n");
      addTotals("FN");
      break;
    case TraceFact::Kind::Branch:
      forEachRun(facts, &TraceFact::condition, [&](auto branches) { writeBranches(branches, text); });
      addTotals("BR");
      break;
    case TraceFact::Kind::Line:
      for (const TraceFact& fact : facts) text.add("DA:", fact.line, ",", fact.count, "\n");
      addTotals("L");
      break;
  }
}

void writeFacts(TraceFacts& facts, PlainText& text) {
  sumEqualFacts(facts);
  forEachRun({facts.begin(), facts.size()}, &TraceFact::record, [&](std::span<const TraceFact> record) {
    const TraceFact& first = record.front();
    text.add("TN:", first.test, "\nSF:", first.source, "\n");
    if (!first.version.empty()) text.add("VER:", first.version, "\n");
    forEachRun(record, &TraceFact::kind, [&](auto ofOneKind) { writeFactsOfOneKind(ofOneKind, text); });
    text.add("end_of_record\n");
  });
}

template <class... Parts>
bool refuseTracefile(const char* path, const Parts&... reason) {
  PlainText()
      .add(program_invocation_name, ": error: cannot add the coverage to '", path, "': ", reason..., "\n")
      .writeTo(STDERR_FILENO);
  return false;
}

bool failOnTracefile(const char* path) { return refuseTracefile(path, strerrordesc_np(errno)); }

bool replaceTracefile(const char* path, const PlainText& text, mode_t mode) {
  // Only the holder of the lock uses this name, so what a killed writer has left is simply removed.
  PlainText name;
  constexpr char terminator = '\0';
  const char* draft = name.add(path, ".cem-draft", std::string_view(&terminator, 1)).view().begin();
  unlink(draft);
  const FileDescriptor file(open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
  if (!file.isOpen()) return failOnTracefile(path);
  fchmod(file.number(), mode);
  if (text.writeTo(file.number()) && std::rename(draft, path) == 0) return true;
  failOnTracefile(path);
  unlink(draft);
  return false;
}

bool mergeIntoLocked(int file, const char* path, mode_t mode, TraceFacts& facts) {
  PlainText before;
  if (!before.readFrom(file)) return failOnTracefile(path);
  TraceFacts earlier;
  if (const std::uint64_t line = readFacts(before.view(), earlier))
    return refuseTracefile(path, "its line ", line, " is not that of an lcov tracefile");
  addEarlierFacts(earlier, facts);
  PlainText after;
  writeFacts(facts, after);
  return replaceTracefile(path, after, mode);
}

}  // namespace

bool addToTracefile(const char* path, const RecordingPlan& plan) {
  TraceFacts facts;
  readFacts(plan.layout, facts);
  for (TraceFact& fact : facts) {
    if (fact.kind != TraceFact::Kind::Function) fact.count = plan.counters[fact.count];
  }

  for (;;) {
    const FileDescriptor file(open(path, O_RDWR | O_CREAT | O_CLOEXEC, DEFFILEMODE));
    struct stat opened{};
    if (!file.isOpen() || fstat(file.number(), &opened) != 0) return failOnTracefile(path);
    if (!S_ISREG(opened.st_mode)) {
      PlainText text;
      writeFacts(facts, text);
      return text.writeTo(file.number()) || failOnTracefile(path);
    }
    if (flock(file.number(), LOCK_EX) != 0) return failOnTracefile(path);
    // The process that had the lock may have put another file in this one's place.
    struct stat named{};
    if (stat(path, &named) == 0 && named.st_ino == opened.st_ino)
      return mergeIntoLocked(file.number(), path, opened.st_mode & ACCESSPERMS, facts);
  }
}

}  // namespace cem
