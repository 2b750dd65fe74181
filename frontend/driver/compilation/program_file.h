#pragma once

// A linked program of a portable model, as one file. It starts as a shell script, which has cem run the file
// itself with the options that it was linked with. The rest is its modules, with what it uses of the C
// library, so nothing is compiled when it runs.

#include <span>
#include <string>
#include <string_view>

#include "em/link/linker.h"
#include "frontend/driver/compilation/translate.h"

namespace cem {

bool isProgramFile(std::string_view bytes);

/// The file of a program that is to be run with those options of cem, such as `--check`.
std::string programFileOf(em::Program program, std::span<const std::string> runOptions);

/// Its modules, which link to the same program again. Throws Error if the file is damaged.
Translation readProgramFile(const std::string& name, std::string_view bytes);

/// The compact form of a linked program's module, which the link step may have made itself.
std::string bytesOfLinkedModule(em::Module& module);

}  // namespace cem
