#pragma once

#include <string_view>

#include "frontend/sexp/read_table.h"

namespace cem::scexp {

/// `[FORM]` reads as a list of this symbol and the Lisp form. No unquoted name can spell it.
constexpr std::string_view compileTimeMark = "[]";

/// The syntax of a .scexp file: Lisp's, but `nil` is a plain name, and `[FORM]` holds Lisp.
const sexp::ReadTable& scexpReadTable();

/// Makes `{FORM}` read one scexp form in any table.
void installScexpReadMacro(sexp::ReadTable& table);

}  // namespace cem::scexp
