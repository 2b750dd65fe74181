#include "preprocessor/dialect.h"

#include <array>

namespace cem {
namespace {

struct Edition {
  std::string_view year;
  std::uint32_t version;
};

constexpr std::array<Edition, 8> editions{{{"89", 0},
                                           {"90", 0},
                                           {"99", 199901},
                                           {"11", 201112},
                                           {"17", 201710},
                                           {"18", 201710},
                                           {"23", 202311},
                                           {"2x", 202311}}};

constexpr Dialect cemDialect{.standardVersion = 0,
                             .significantLetters = 32,
                             .isoC = false,
                             .lineComments = false,
                             .qualifierKeywords = false,
                             .inlineKeyword = false,
                             .restrictKeyword = false,
                             .gnuInline = true,
                             .characterMacros = true,
                             .longDate = true,
                             .redefinableTypes = true,
                             .unsignedPreserving = true,
                             .unsignedSizeof = true,
                             .foreignMembers = true};

Dialect seventhEditionDialect() {
  Dialect dialect = cemDialect;
  dialect.seventhEdition = true;
  return dialect;
}

Dialect isoDialect(std::uint32_t version, bool strict) {
  Dialect dialect{.standardVersion = version, .strict = strict};
  dialect.lineComments = dialect.inlineKeyword = dialect.hasC99() || !strict;
  dialect.restrictKeyword = dialect.hasC99();
  dialect.gnuInline = !dialect.hasC99();
  return dialect;
}

}  // namespace

std::optional<Dialect> Dialect::named(std::string_view name) {
  if (name == "cem") return cemDialect;
  if (name == "v7") return seventhEditionDialect();
  for (const Edition& edition : editions) {
    if (!name.ends_with(edition.year)) continue;
    const std::string_view family = name.substr(0, name.size() - edition.year.size());
    if (family == "c" || family == "gnu") return isoDialect(edition.version, family == "c");
  }
  return std::nullopt;
}

Dialect Dialect::restrictedCem() {
  Dialect dialect = cemDialect;
  dialect.restricted = true;
  return dialect;
}

}  // namespace cem
