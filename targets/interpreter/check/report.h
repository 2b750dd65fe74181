#pragma once

// The words of --check's reports.

#include <cstdint>
#include <string>

#include "targets/interpreter/fault.h"
#include "targets/interpreter/translator/catalogue.h"

namespace cem::interpreter {

/// `1 byte`, `2 bytes`.
std::string countOf(std::uint64_t count, std::string_view noun);
/// `, EVENT at FILE:LINE`, or nothing if the site is not known.
std::string historyOf(std::string_view event, const Site& site);
Site siteOf(const em::mes::Declaration& declaration);
/// As in `'frame'`, or `a literal`.
std::string nameOf(const KnownObject& object);
/// As in `int16`.
std::string nameOf(const em::ValueType& type);
/// As in `int16 (pointer, float64)`.
std::string nameOf(const em::Signature& signature);
/// Says where the object was declared or allocated, if that is known.
void addBirthplace(Fault& fault, const KnownObject& object);

/// `FILE:LINE:COLUMN`.
std::string placeOf(const Site& site);
/// The line of source with a caret under it, or nothing if the file cannot be read.
std::string excerptOf(const Site& site);
/// The fault's notes, each with its excerpt.
std::string notesOf(const Fault& fault);

}  // namespace cem::interpreter
