#pragma once

// What each stage has made of a program, as text for a student to read.

#include <string>

#include "frontend/sclp/tree.h"

namespace cem::sclp {

/// A line for each token: its place, its kind and its text.
std::string listTokens(std::span<const Token> tokens, const SourceManager& sources);
/// A line for each node, indented under its parent. An expression shows its type if it has been checked.
std::string listTree(const Program& program);
/// Whether the text starts as what listTree gives.
bool isTreeListing(std::string_view text);
/// The global names, and then the parameters and locals of each function.
std::string listSymbols(const Program& program, const SourceManager& sources);

}  // namespace cem::sclp
