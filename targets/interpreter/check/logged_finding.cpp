#include "targets/interpreter/check/logged_finding.h"

namespace cem::interpreter {
namespace {

/// EM keeps columns only in bytes.
LoggedPlace loggedPlaceOf(const Site& site) {
  return {std::string(site.file), site.line, site.column, site.column};
}

}  // namespace

LoggedMessage loggedFinding(const Fault& fault, const Site& site, bool isError) {
  LoggedMessage finding{.isError = isError,
                        .rule = fault.rule ? "--check=" + std::string(infoOfRule(*fault.rule).name) : "trap",
                        .place = loggedPlaceOf(site),
                        .text = fault.message};
  for (const Fault::Note& note : fault.notes) {
    if (note.site.line != 0) finding.notes.push_back({loggedPlaceOf(note.site), note.text});
  }
  return finding;
}

}  // namespace cem::interpreter
