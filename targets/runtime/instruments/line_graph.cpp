// A line has no one place in the code: `for (i = 0; i < n; ++i)` has three. As with gcov, it runs once more
// each time control comes to it from another line, and each time round a loop that lies wholly on it. So a
// count is a sum over edges of the flow graph.
#include "targets/runtime/instruments/line_graph.h"

#include <algorithm>
#include <map>
#include <optional>

#include "em/instructions.h"
#include "em/messages/coverage.h"

namespace cem {
namespace {

class LineGraphBuilder {
 public:
  LineGraphBuilder(const em::Module& module, const em::Procedure& procedure)
      : module_(module), procedure_(procedure) {}

  LineGraph build() {
    splitIntoBlocks();
    arrivals_.resize(blocks_.size());
    for (std::size_t block = 0; block < blocks_.size(); ++block) addEdgesFrom(block);
    for (std::size_t block = 0; block < blocks_.size(); ++block) findLinesOf(block);
    findLoops();
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      for (const CountedLine& line : blocks_[block].lines) placeCounters(block, line);
    }
    return {std::move(blocks_)};
  }

 private:
  /// An edge, by the block that it leaves.
  struct Arrival {
    std::size_t source;
    std::size_t edge;
  };
  /// The blocks from the target of a backward edge to its source.
  struct Span {
    std::size_t first;
    std::size_t last;
  };

  [[nodiscard]] em::Flow flowAt(std::size_t index) const {
    return em::infoOf(procedure_.code[index].opcode).flow;
  }

  /// Cases that share their code, as in `case 1: case 2:`, share a block, and so are one branch.
  void splitIntoBlocks() {
    std::set<std::int64_t> cases;
    for (const em::LabelTable& table : procedure_.tables)
      cases.insert(table.labels.begin(), table.labels.end());
    bool followsCase = false;
    for (std::size_t index = 0; index < procedure_.code.size(); ++index) {
      const em::Line& line = procedure_.code[index];
      const bool isCase = line.isInstructionLabel() && cases.contains(line.value);
      if (index == 0 || (line.isInstructionLabel() && !(isCase && followsCase)) ||
          flowAt(index - 1) > em::Flow::Call)
        blocks_.push_back({.start = index});
      if (line.opcode != em::Opcode::Mes) followsCase = isCase;
      blocks_.back().end = index + 1;
      if (line.isInstructionLabel()) labelled_[line.value] = blocks_.size() - 1;
      if (const auto covered = em::mes::read<em::mes::CoveredLine>(module_, line))
        blocks_.back().lines.insert({std::string(covered->file), covered->line});
    }
  }

  void addEdgesFrom(std::size_t block) {
    const auto add = [&](std::size_t target, bool isJump) {
      arrivals_[target].push_back({block, blocks_[block].edges.size()});
      blocks_[block].edges.push_back({target, isJump});
    };
    const std::size_t last = blocks_[block].end - 1;
    const em::Flow flow = flowAt(last);
    if (flow <= em::Flow::Branch && block + 1 < blocks_.size()) add(block + 1, false);
    if (flow == em::Flow::Branch || flow == em::Flow::Jump)
      add(labelled_.at(procedure_.code[last].value), true);
    if (flow != em::Flow::Case) return;
    std::set<std::size_t> targets;
    for (const em::LabelId label : procedure_.caseTargets(last)) targets.insert(labelled_.at(label));
    for (const std::size_t target : targets) add(target, true);
  }

  /// A block that names no line, such as the rest of `a && b`, stays on those of all the blocks before it.
  void findLinesOf(std::size_t block) {
    if (!blocks_[block].lines.empty()) return;
    std::optional<std::set<CountedLine>> common;
    for (const Arrival& arrival : arrivals_[block]) {
      if (arrival.source >= block) return;
      const std::set<CountedLine>& before = blocks_[arrival.source].lines;
      if (!common) common = before;
      std::erase_if(*common, [&](const CountedLine& line) { return !before.contains(line); });
    }
    if (common) blocks_[block].lines = std::move(*common);
  }

  [[nodiscard]] bool hasPathOn(const CountedLine& line, Span span) const {
    std::set<std::size_t> seen;
    for (std::vector<std::size_t> pending{span.first}; !pending.empty();) {
      const std::size_t block = pending.back();
      pending.pop_back();
      if (!blocks_[block].lines.contains(line) || !seen.insert(block).second) continue;
      if (block == span.last) return true;
      for (const LineGraph::Edge& edge : blocks_[block].edges) {
        if (edge.target >= span.first) pending.push_back(edge.target);
      }
    }
    return false;
  }

  void findLoops() {
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      for (const Arrival& arrival : arrivals_[block]) {
        if (arrival.source < block) continue;
        for (const CountedLine& line : blocks_[block].lines) {
          if (hasPathOn(line, {block, arrival.source})) loops_[line].push_back({block, arrival.source});
        }
      }
    }
  }

  /// A pass of a line's own loop counts once, at the backward edge, even if it has visited other lines.
  bool isCounted(const CountedLine& line, std::size_t source, std::size_t target) {
    bool isInsideLoop = false;
    for (const auto [first, last] : loops_[line]) {
      if (source == last && target == first) return true;
      isInsideLoop |= first <= std::min(source, target) && std::max(source, target) <= last;
    }
    return !isInsideLoop && !blocks_[source].lines.contains(line);
  }

  void placeCounters(std::size_t block, const CountedLine& line) {
    const auto counts = [&](const Arrival& arrival) { return isCounted(line, arrival.source, block); };
    if (std::ranges::all_of(arrivals_[block], counts)) {
      blocks_[block].countedWithin.insert(line);
      return;
    }
    for (const Arrival& arrival : arrivals_[block]) {
      if (counts(arrival)) blocks_[arrival.source].edges[arrival.edge].lines.insert(line);
    }
  }

  const em::Module& module_;
  const em::Procedure& procedure_;
  std::vector<LineGraph::Block> blocks_;
  std::map<std::int64_t, std::size_t> labelled_;
  std::vector<std::vector<Arrival>> arrivals_;
  std::map<CountedLine, std::vector<Span>> loops_;
};

}  // namespace

LineGraph LineGraph::of(const em::Module& module, const em::Procedure& procedure) {
  return LineGraphBuilder(module, procedure).build();
}

}  // namespace cem
