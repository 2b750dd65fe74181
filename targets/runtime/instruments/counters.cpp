// Puts counters in the code, and writes down what each one counts. A counter on a jump needs a piece of code
// that only this jump reaches, so the jump is led through a detour:
//
//   zeq *1      becomes      zeq *7   count   bra *8      7: count   bra *1      8:
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>

#include "em/instructions.h"
#include "em/messages/coverage.h"
#include "targets/runtime/instruments/instruments.h"
#include "targets/runtime/instruments/line_graph.h"

namespace cem {
namespace {

/// The lines of a layout, by the absolute path of their source.
struct CounterRecords {
  std::map<std::string, std::string> bySource;
  std::int64_t counterCount = 0;
};

class CounterPlacer {
 public:
  CounterPlacer(em::Program& program, std::uint32_t module, em::Procedure& procedure, CounterRecords& records)
      : program_(program),
        moduleIndex_(module),
        module_(program.modules[module]),
        procedure_(procedure),
        records_(records),
        graph_(LineGraph::of(module_, procedure)) {
    for (const em::Line& line : procedure.code) {
      if (line.isInstructionLabel()) lastLabel_ = std::max(lastLabel_, line.value);
    }
  }

  void place() {
    for (const LineGraph::Block& block : graph_.blocks) {
      copyBlock(block);
      leaveBlock(block);
    }
    procedure_.code = std::move(code_);
  }

 private:
  std::string& recordOf(const CountedLine& line) {
    std::string*& record = recordOfFile_[line.file];
    if (record == nullptr) {
      const std::filesystem::path folder = em::mes::sourceFolderOf(module_).path;
      std::error_code failure;
      const std::filesystem::path path = std::filesystem::weakly_canonical(folder / line.file, failure);
      record = &records_.bySource[failure ? folder / line.file : path];
    }
    return *record;
  }

  std::int64_t addCounter(const std::set<CountedLine>& lines) {
    const std::int64_t counter = records_.counterCount++;
    code_.push_back(em::mes::write(module_, em::mes::Count{counter}));
    for (const CountedLine& line : lines) recordOf(line) += fmt::format("DA:{},{}\n", line.line, counter);
    return counter;
  }

  /// A line is counted where it starts, and not with its block, since a call before it may never return.
  void copyBlock(const LineGraph::Block& block) {
    std::set<CountedLine> uncounted = block.countedWithin;
    for (std::size_t index = block.start; index < block.end; ++index) {
      const auto covered = em::mes::read<em::mes::CoveredLine>(module_, procedure_.code[index]);
      if (!covered) {
        code_.push_back(procedure_.code[index]);
        continue;
      }
      const bool isHeading = line_.file.empty();
      line_ = {std::string(covered->file), covered->line};
      if (uncounted.erase(line_) == 0) continue;
      const std::int64_t counter = addCounter({line_});
      if (isHeading) {
        recordOf(line_) += fmt::format("FN:{0},{1}\nFNDA:{2},{1}\n", line_.line,
                                       module_.symbol(procedure_.symbol).name, counter);
      }
    }
  }

  void leaveBlock(const LineGraph::Block& block) {
    const em::Line last = procedure_.code[block.end - 1];
    const em::Flow flow = em::infoOf(last.opcode).flow;
    if (flow == em::Flow::Branch || flow == em::Flow::Case) {
      countOutcomes(block);
    } else if (!block.edges.empty() && !block.edges.front().lines.empty()) {
      if (flow == em::Flow::Jump) code_.pop_back();
      addCounter(block.edges.front().lines);
      if (flow == em::Flow::Jump) code_.push_back(last);
    }
  }

  void countOutcomes(const LineGraph::Block& block) {
    const std::size_t choice = code_.size() - 1;
    const int condition = conditionsOn_[line_]++;
    const std::int64_t resumed = ++lastLabel_;
    int outcome = 0;
    for (const LineGraph::Edge& edge : block.edges) {
      const std::int64_t target =
          edge.isJump ? procedure_.code[graph_.blocks[edge.target].start].value : resumed;
      if (edge.isJump) {
        addLabelled(em::Opcode::Label, ++lastLabel_);
        const LineGraph::Block& reached = graph_.blocks[edge.target];
        for (std::size_t index = reached.start; index < reached.end; ++index) {
          const em::Line& line = procedure_.code[index];
          if (line.isInstructionLabel()) redirect(choice, line.value, lastLabel_);
        }
      }
      const std::int64_t counter = addCounter(edge.lines);
      recordOf(line_) += fmt::format("BRDA:{},{},{},{}\n", line_.line, condition, outcome++, counter);
      addLabelled(em::Opcode::Bra, target);
    }
    if (!block.edges.empty() && !block.edges.front().isJump) addLabelled(em::Opcode::Label, resumed);
  }

  /// Changes a conditional branch, or the table whose address is loaded before a case jump.
  void redirect(std::size_t choice, std::int64_t from, std::int64_t to) {
    if (code_[choice].kind == em::OperandKind::Label) {
      code_[choice].value = to;
      return;
    }
    const em::SymbolId symbol = code_[choice - 1].index;
    for (em::LabelTable& table : procedure_.tables) {
      if (table.symbol == symbol) std::ranges::replace(table.labels, em::LabelId(from), em::LabelId(to));
    }
    const em::EntityId table = program_.resolve(moduleIndex_, symbol);
    if (table == em::noEntity) return;
    for (em::DataReference& reference : program_.data[table].references) {
      if (reference.target == em::Operand::label(from)) reference.target.value = to;
    }
  }

  void addLabelled(em::Opcode opcode, std::int64_t label) {
    code_.push_back({opcode, em::OperandKind::Label, 0, label});
  }

  em::Program& program_;
  std::uint32_t moduleIndex_;
  em::Module& module_;
  em::Procedure& procedure_;
  CounterRecords& records_;
  const LineGraph graph_;
  std::vector<em::Line> code_;
  std::int64_t lastLabel_ = 0;
  CountedLine line_;  ///< The latest that the code has named.
  std::map<CountedLine, int> conditionsOn_;
  std::map<std::string, std::string*> recordOfFile_;
};

/// The FNV-1a hash of the source, by which a later run knows whether the counts are of the same text.
std::string versionLine(const std::string& path) {
  std::error_code failure;
  if (!std::filesystem::is_regular_file(path, failure)) return "";
  std::ifstream file(path, std::ios::binary);
  std::uint64_t hash = 0xcbf29ce484222325;
  for (char byte = 0; file.get(byte);) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return fmt::format("VER:{:016x}\n", hash);
}

}  // namespace

void addCounters(em::Program& program, Instruments& instruments) {
  CounterRecords records;
  for (std::uint32_t module = 0; module < program.modules.size(); ++module) {
    if (!em::mes::sourceFolderOf(program.modules[module]).isCovered) continue;
    std::map<em::SymbolId, em::Procedure*> linked;
    for (em::LinkedProcedure& procedure : program.procedures) {
      if (!procedure.isProvided && procedure.module == module) linked[procedure.symbol] = &procedure;
    }
    // What the linker has left out gets counters too, which stay at zero.
    for (em::Procedure& written : em::proceduresOf(program.modules[module])) {
      const auto kept = linked.find(written.symbol);
      CounterPlacer(program, module, kept != linked.end() ? *kept->second : written, records).place();
    }
  }
  instruments.counterCount = records.counterCount;
  for (const auto& [source, record] : records.bySource)
    instruments.layout += fmt::format("SF:{}\n{}{}", source, versionLine(source), record);
}

}  // namespace cem
