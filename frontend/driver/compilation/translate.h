#pragma once

// From inputs in any language to EM. Errors in a source are printed and then throw Abandoned; any other
// failure throws Error. Call these within runOnLargeStack, as runMain does.

#include <functional>
#include <vector>

#include "em/format/writer.h"
#include "em/module.h"
#include "frontend/driver/options/options.h"
#include "utils/support/diagnostics.h"

namespace cem {

class Compilation;

/// The whole module of one input, optimised and verified as the options ask.
em::Module translate(const Options& options, const Input& input, const Diagnostics::Printer& printer = {});
/// The same for a caller that wants to look at the compilation afterwards, as for its included files.
em::Module translate(Compilation& compilation);
/// The same into `module`, whose lines `afterDeclaration` may take and clear unless the options need them
/// all.
void translateInto(em::Module& module, Compilation& compilation,
                   const std::function<void()>& afterDeclaration);

/// Writes the EM of one input. Where nothing needs the whole module, each declaration's lines are written and
/// then forgotten. False if a switch of sclp has asked for no code.
bool translateTo(em::Writer& writer, const Options& options, const Input& input,
                 const Diagnostics::Printer& printer = {});

/// Reports what is wrong with an input, and makes nothing.
void checkOnly(const Options& options, const Input& input, const Diagnostics::Printer& printer = {});

/// A program's modules before linking.
struct Translation {
  std::vector<em::Module> modules;
  std::vector<em::Module> archiveMembers;
};

/// Translates all of `options.inputs` but those of Language::Object, on `options.jobs` threads.
Translation translateAll(const Options& options);

/// Notes the ranges of `--device-memory` in the module. Throws Error if its model cannot have them.
void addDeviceMemory(em::Module& module, const Options& options);

}  // namespace cem
