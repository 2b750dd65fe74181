// Information for debuggers, and the paths that an output records.

#include <fmt/core.h>

#include <array>

#include "frontend/driver/cc/rows/rows.h"
#include "utils/support/error.h"

namespace cem {
namespace {

void describeSource(CcReading& reading, OptionValue word) {
  reading.pending.debugInformation = !word.ends_with('0');
  if (word.starts_with("-gdwarf-"))
    reading.pending.requests.set(em::Request::DwarfVersion, word.back() - '0');
}

void mapPrefix(CcReading& reading, OptionValue word) {
  const std::string_view rule = word.substr(word.find('=') + 1);
  if (!PrefixMap().add(rule)) throw Error(fmt::format("'{}' lacks the form OLD=NEW", word));
  if (!word.starts_with("-fdebug")) reading.pending.semaOptions.fileNames.add(rule);
  if (!word.starts_with("-fmacro")) reading.pending.debugFileNames.add(rule);
}

}  // namespace

CcGroup ccDebuggingOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-g -g0 -g1 -g2 -g3 -ggdb -ggdb0 -ggdb1 -ggdb2 -ggdb3 -glldb -gdwarf -gfull -gline-tables-only -gmlt", Flag, "",
     "add information for debuggers", describeSource},
    {"-gdwarf-4 -gdwarf-2 -gdwarf-3 -gdwarf-5", Flag, "", "likewise, in that version of DWARF, from 2 to 5", describeSource},
    {"-ffile-prefix-map= -fdebug-prefix-map= -fmacro-prefix-map=", Whole, "OLD=NEW",
     "record paths under NEW; also -fdebug- and -fmacro-", mapPrefix},
    {"-gcolumn-info -gdwarf32 -gstrict-dwarf -grecord-gcc-switches -gpubnames -ggnu-pubnames -gz -gz=zlib -gz=zstd -gz=none "
     "-gdescribe-dies -ginline-points -gstatement-frontiers -gvariable-location-views", Flag, "", "", ignoreOption},
    {"-gno-", Joined, "", "", ignoreOption},
    {"-gsplit-dwarf -gdwarf64 -gbtf -gctf -gstabs -gstabs+ -gcodeview -gtoggle", Flag, "", "", ignoreWithWarning},
  });
  // clang-format on
  return {"Code", rows};
}

}  // namespace cem
