// The stages of sclp, and the course's switches that show them or stop after them.

#include "frontend/driver/compilation/sclp.h"

#include <array>

#include "frontend/driver/compilation/outputs.h"
#include "frontend/sclp/c_builder.h"
#include "frontend/sclp/checker.h"
#include "frontend/sclp/listings.h"
#include "frontend/sclp/parser.h"
#include "utils/support/option_reader.h"

namespace cem {
namespace {

struct SclpSwitches {
  bool stopsAfterScan = false;
  bool stopsAfterParse = false;
  bool stopsAfterCheck = false;
  bool showsTokens = false;
  bool showsTree = false;
  bool showsSymbols = false;
  bool usesStandardOutput = false;
  bool wantsOtherBackEnd = false;
};

/// The names lack their dashes, since the course takes one or two.
OptionTable<SclpSwitches> sclpSwitchGroups() {
  using enum OptionForm;
  static constexpr auto rows = std::to_array<OptionRowFor<SclpSwitches>>({
      {"sa-scan", Flag, "", "", setField<&SclpSwitches::stopsAfterScan>},
      {"sa-parse", Flag, "", "", setField<&SclpSwitches::stopsAfterParse>},
      {"sa-ast", Flag, "", "", setField<&SclpSwitches::stopsAfterCheck>},
      {"show-tokens", Flag, "", "", setField<&SclpSwitches::showsTokens>},
      {"show-ast", Flag, "", "", setField<&SclpSwitches::showsTree>},
      {"show-symtab", Flag, "", "", setField<&SclpSwitches::showsSymbols>},
      {"d demo", Flag, "", "", setField<&SclpSwitches::usesStandardOutput>},
      {"sa-tac sa-rtl sa-asm sa-spim show-tac show-rtl show-asm show-spim gen-temp-symb-table "
       "single-stmt-bb suppress-comments e s",
       Flag, "", "", setField<&SclpSwitches::wantsOtherBackEnd>},
  });
  static constexpr std::array groups{OptionGroupFor<SclpSwitches>{"", rows}};
  return groups;
}

SclpSwitches readSclpSwitches(std::span<const std::string> arguments, std::string_view path) {
  SclpSwitches switches;
  for (const std::string& argument : arguments) {
    const std::string_view name = std::string_view(argument).substr(argument.find_first_not_of('-'));
    const auto match = findOption(sclpSwitchGroups(), name);
    if (!match) throw Error(fmt::format("unknown option '{}'; --help lists them", argument));
    match.row->apply(switches, name);
    if (switches.wantsOtherBackEnd) {
      throw Error(
          fmt::format("'{0}' is for TAC, RTL or SPIM, but this compiler's intermediate code is EM; "
                      "see it with 'sclp {1} -o -', and run it with 'sclp --run {1}'",
                      argument, path));
    }
  }
  if (switches.stopsAfterScan && (switches.showsTree || switches.showsSymbols))
    throw Error("'--sa-scan' stops before there is a tree or a symbol table to show");
  return switches;
}

}  // namespace

std::optional<std::vector<const syntax::Stmt*>> translateSclp(Compilation& compilation) {
  const SourceFile& file = compilation.mainFile();
  const SclpSwitches switches = readSclpSwitches(compilation.options().sclpSwitches, file.name);
  Diagnostics& diagnostics = compilation.diagnostics();
  const auto show = [&](std::string_view suffix, const std::string& listing) {
    const bool hasNoFile = switches.usesStandardOutput || file.name == "<stdin>";
    writeOutput(hasNoFile ? "-" : file.name + std::string(suffix), listing);
  };

  const std::vector<sclp::Token> tokens = sclp::scan(file, diagnostics);
  compilation.finish();
  if (switches.showsTokens) show(".toks", sclp::listTokens(tokens, compilation.sources()));
  if (switches.stopsAfterScan) return std::nullopt;

  Arena arena;
  const sclp::Program program = sclp::Parser(tokens, arena, diagnostics).parseProgram();
  compilation.finish();
  if (!switches.stopsAfterParse) sclp::Checker(diagnostics).checkProgram(program, tokens.back().location);
  compilation.finish();
  if (switches.showsTree) show(".ast", sclp::listTree(program));
  if (switches.showsSymbols) show(".sym", sclp::listSymbols(program, compilation.sources()));
  if (switches.stopsAfterParse || switches.stopsAfterCheck) return std::nullopt;

  return sclp::buildSyntaxTree(program, tokens,
                               {compilation.options().model, compilation.sources(), compilation.identifiers(),
                                diagnostics, compilation.arena()});
}

}  // namespace cem
