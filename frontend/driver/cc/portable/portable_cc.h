#pragma once

// cem-cc for a portable model. An object is compact EM, assembly is EM's text, and a program is one file that
// cem runs. The options that mean something else there than on a native target have rows of their own.

#include <span>
#include <string>

#include "frontend/driver/cc/rows/rows.h"
#include "frontend/driver/compilation/translate.h"

namespace cem {

/// Looks ahead for an option that chooses a portable model, since it changes what those before it mean.
void noticePortableModel(CcReading& reading, std::span<const std::string> words);

OptionTable<CcReading> portableOptionGroups();

/// Applies one of those rows, or of cem's for the machine, if it matches at least `length` letters.
bool applyPortableOption(CcReading& reading, const std::string& word, std::size_t length);

/// Notes an option of cem, if it says how a program is run, so that the linked program can repeat it.
void keepRunOption(CcReading& reading, const OptionMatch<PendingOptions>& match, const std::string& word);

/// Completes the compiler's options.
void settlePortable(CcReading& reading);

/// Answers `-Wl,--version`, as build systems ask it. False if that is not the question.
bool answersForLinker(const CcOptions& options);

/// Links the items, and writes the program. `compiled` has the module of each source, at its item's index.
void linkPortableProgram(const CcOptions& options, std::span<std::optional<em::Module>> compiled,
                         const std::string& path);

}  // namespace cem
