// Finds a target's data model by experiment. Clang lays out a struct for each basic type, which gives the
// sizes and alignments. Then both compilers lay out structs with bit-fields, to find which of cem's rules
// agrees with Clang's. What cem cannot express becomes a caveat.

#include "targets/clang/target_model.h"

#include <fmt/core.h>

#include <algorithm>

#include "targets/clang/ask_cem.h"
#include "targets/clang/ask_clang.h"
#include "targets/machines/models.h"
#include "utils/support/error.h"

namespace cem {
namespace {

constexpr std::string_view typeProbes = R"(
#define PROBE(name, type) struct name { type member; };
PROBE(of_char, char)
PROBE(of_bool, _Bool)
PROBE(of_short, short)
PROBE(of_int, int)
PROBE(of_long, long)
PROBE(of_long_long, long long)
PROBE(of_pointer, void *)
PROBE(of_float, float)
PROBE(of_double, double)
PROBE(of_long_double, long double)
PROBE(of_wchar, __WCHAR_TYPE__)
PROBE(of_enum, enum { only })
struct signed_char { char member[(char)-1 < 0]; };
struct signed_wchar { char member[(__WCHAR_TYPE__)-1 < 0]; };
)";

/// Between them, these tell apart the rules for bit-fields that Clang knows.
constexpr std::string_view ruleProbes = R"(
struct shared_unit { char a; int b : 4; short c : 3; char d; };
struct straddling { char a : 7; char b : 2; short c : 15; long d : 31; long long e : 60; };
struct unnamed { char a; long : 3; char b; };
struct zero_width { char a : 1; char : 0; char b : 1; long : 0; char c; };
struct zero_after_object { char a; short : 0; char b; };
union overlaid { char a; long b : 3; };
struct leading { double a; char b; };
struct following { char a; double b; char c; long long d; };
)";

class TargetProbe {
 public:
  TargetProbe(const std::string& triple, std::vector<std::string> arguments)
      : triple_(triple), arguments_(std::move(arguments)) {
    arguments_.push_back("--target=" + triple);
    types_ = parse(typeProbes);
  }

  TargetModel measure() {
    TargetModel target{measureTypes(), {}};
    chooseRule(target.model);
    const auto compare = [&](std::string_view type, std::string_view probe, Measure own) {
      const Measure real = measureOf(probe);
      if (real == own) return;
      target.caveats.push_back(fmt::format("{} has size {} and alignment {} on {}, but {} and {} in cem",
                                           type, real.size, real.alignment, triple_, own.size,
                                           own.alignment));
    };
    compare("'long double'", "of_long_double", target.model.longDouble);
    compare("'wchar_t'", "of_wchar", target.model.measureOf(target.model.wideCharRank()));
    compare("a small enum", "of_enum", target.model.hasShortEnums ? Measure{1, 1} : target.model.integer);
    compare("'_Bool'", "of_bool", {1, 1});

    DataModel exact = target.model;
    exact.longDouble = measureOf("of_long_double");
    exact.setMachine(hostMachine);
    exact.charIsSigned = true;
    target.isLikeHost = triple_.starts_with("x86_64") && exact == modelNamed("host");
    return target;
  }

 private:
  [[nodiscard]] ClangAnswer parse(std::string_view probes) const {
    std::optional<ClangAnswer> answer = askClang("probes.c", std::string(probes), arguments_);
    if (!answer) throw Error(fmt::format("Clang cannot compile for '{}'", triple_));
    return std::move(*answer);
  }

  [[nodiscard]] Measure measureOf(std::string_view probe) const {
    const PlacedRecord& record =
        *std::ranges::find(types_.records, fmt::format("struct {}", probe), &PlacedRecord::name);
    return {static_cast<std::uint32_t>(record.fields.front().bitWidth / 8),
            static_cast<std::uint32_t>(record.alignment)};
  }

  [[noreturn]] void refuse(std::string_view reason) const {
    throw Error(fmt::format("cem cannot model '{}': {}", triple_, reason));
  }

  [[nodiscard]] DataModel measureTypes() const {
    DataModel model;
    model.shortInteger = measureOf("of_short");
    model.word = model.integer = measureOf("of_int");
    model.longInteger = measureOf("of_long");
    model.longLong = measureOf("of_long_long");
    model.pointer = measureOf("of_pointer");
    model.singleFloat = measureOf("of_float");
    model.doubleFloat = measureOf("of_double");
    model.longDouble = measureOf("of_long_double");
    // EM's widest format is that of `double`.
    if (model.longDouble.size > sizeof(double)) model.longDouble = model.doubleFloat;
    model.structAlignment = model.unionAlignment = measureOf("of_char").alignment;
    model.charIsSigned = measureOf("signed_char").size != 0;
    model.wideCharIsSigned = measureOf("signed_wchar").size != 0;
    model.hasShortEnums = measureOf("of_enum").size == 1;
    model.hasShortWideChar = !model.wideCharIsSigned && measureOf("of_wchar").size < model.integer.size;
    model.isBigEndian = types_.isBigEndian;
    try {
      model.validate();
    } catch (const Error& error) {
      const std::string_view rule = error.what();
      refuse(rule.substr(rule.find(' ') + 1));
    }
    return model;
  }

  void chooseRule(DataModel& model) const {
    const PlacedRecords byClang = parse(ruleProbes).records;
    std::vector<RecordDifference> differences;
    for (const BitFieldRule rule : {BitFieldRule::Arm, BitFieldRule::SystemV}) {
      TargetModel trial{model, {}};
      trial.model.bitFieldRule = rule;
      const std::optional<PlacedRecords> byCem = askCemAboutText(std::string(ruleProbes), trial.options());
      if (!byCem) refuse("it rejects the options for that machine");
      differences = differencesBetween(byClang, *byCem);
      // Where the two rules come to the same, the later and commoner one wins.
      if (differences.empty()) model.bitFieldRule = rule;
    }
    if (model.bitFieldRule != DataModel().bitFieldRule) return;
    const std::string_view probe = ruleProbes.substr(ruleProbes.find(differences.front().name));
    refuse(fmt::format("it lays out records or bit-fields by a rule that cem lacks\n  {}\n  {}",
                       probe.substr(0, probe.find('\n')), differences.front().details.front()));
  }

  const std::string& triple_;
  std::vector<std::string> arguments_;
  ClangAnswer types_;
};

}  // namespace

std::vector<std::string> TargetModel::options() const {
  std::vector<std::string> words{"-V" + model.sizes(),
                                 fmt::format("-fbit-fields={}", model.bitFieldRuleName()),
                                 model.charIsSigned ? "-fsigned-char" : "-funsigned-char"};
  if (!model.wideCharIsSigned) words.emplace_back("-funsigned-wchar");
  if (model.hasShortEnums) words.emplace_back("-fshort-enums");
  if (model.hasShortWideChar) words.emplace_back("-fshort-wchar");
  if (model.isBigEndian) words.emplace_back("-fbig-endian");
  return words;
}

TargetModel measureTarget(const std::string& triple, const std::vector<std::string>& abiOptions) {
  return TargetProbe(triple, abiOptions).measure();
}

}  // namespace cem
