#pragma once

#include <functional>
#include <span>
#include <string>

#include "frontend/driver/options/options.h"

namespace cem {

/// Does all that the options ask, and gives the exit status. Throws Error or Abandoned on failure.
int execute(const Options& options);

using MainFunction = std::function<int(std::span<const std::string> arguments)>;

/// The frame of every `main`: runs `body` on a large stack with the arguments after the program's name, and
/// turns a failure into a message and status 1.
int runMain(int argc, char** argv, const MainFunction& body);

/// Where the result for `input` goes: to `-o`, else to its name with `suffix` in the current folder, and for
/// standard input to `-`. Throws Error if that would replace an input.
std::string outputPathFor(const Options& options, const Input& input, std::string_view suffix);

/// Replaces the file at `path`, or writes to standard output for `-`.
void writeOutput(const std::string& path, std::string_view bytes);

}  // namespace cem
