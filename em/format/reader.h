#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "em/module.h"

namespace cem::em {

using MessagePrinter = std::function<void(std::string_view)>;

bool isCompact(std::string_view bytes);
/// An archive of ACK's `aal`, or of `ar`.
bool isArchive(std::string_view bytes);

/// Reads and verifies text or compact EM, telling them by their first bytes. `exc` lines are carried out.
/// A fault in text is reported with its line, to `printer` or else to standard error, and throws Abandoned.
/// A fault in compact EM throws an Error that gives the byte's offset.
Module readModule(const std::string& name, std::string_view bytes, const MessagePrinter& printer = {});

/// Reads each member of an archive as by readModule, and names it `archive(member)`.
std::vector<Module> readArchive(const std::string& name, std::string_view bytes,
                                const MessagePrinter& printer = {});

}  // namespace cem::em
