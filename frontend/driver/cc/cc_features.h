#pragma once

// `-march=` and `-mavx2` and their kin, which tell the code generator what it may use, and the program too.

#include "frontend/driver/cc/rows/rows.h"

namespace cem {

/// `-mNAME` and `-mno-NAME` for each feature, with blanks between them.
std::string featureOptionNames();
void readFeatureOption(CcReading& reading, OptionValue word);

/// Defines the macros of the features that the options have turned on, and takes back those of the others.
void announceFeatures(CcOptions& options);

}  // namespace cem
