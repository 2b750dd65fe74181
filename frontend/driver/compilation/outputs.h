#pragma once

// Where results go. No result replaces an input, and a file is replaced whole or not at all.

#include <string>
#include <string_view>

#include "frontend/driver/options/options.h"

namespace cem {

/// The name in the current folder that the file at `path` gets with another suffix.
std::string nameWithSuffix(std::string_view path, std::string_view suffix);

/// Where the result for `input` goes: to `-o`, else to its name with `suffix` in the current folder, and for
/// standard input to `-`. Throws Error if that would replace an input.
std::string outputPathFor(const Options& options, const Input& input, std::string_view suffix);

/// The same for a result that goes to `-` unless there is a `-o`.
std::string outputPathOrStandardOutput(const Options& options);

/// Replaces the file at `path`, or writes to standard output for `-`.
void writeOutput(const std::string& path, std::string_view bytes);

/// Lets whoever may read the file run it. Does nothing for `-` or a device.
void makeRunnable(const std::string& path);

}  // namespace cem
