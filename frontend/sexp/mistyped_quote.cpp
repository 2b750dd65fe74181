#include "frontend/sexp/mistyped_quote.h"

#include "utils/support/unicode.h"

namespace cem::sexp {

void noteMistypedQuote(const SourceFile& file, Diagnostics& diagnostics) {
  bool isInString = false;
  std::string_view suspect;
  for (std::string_view rest = file.text; !rest.empty(); takeUtf8(rest)) {
    if (rest.front() == '\n' && !suspect.empty()) break;
    if (rest.front() == '"' || rest.front() == '\n') {
      isInString = rest.front() == '"' && !isInString;
      suspect = {};
    } else if (isInString && nameOfLookalike(rest).ends_with("double quote")) {
      suspect = rest;
    }
  }
  if (suspect.empty()) return;
  diagnostics.note(file.start.advancedBy(file.text.size() - suspect.size()),
                   "this {} does not close a string; write \" instead", nameOfLookalike(suspect));
}

}  // namespace cem::sexp
