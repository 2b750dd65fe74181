#include "frontend/driver/compilation/scexp.h"

#include "frontend/scexp/scexp.h"

namespace cem {

const SourceFile& translateScexp(Compilation& compilation) {
  const Options& options = compilation.options();
  const SourceFile& file = compilation.mainFile();
  auto [text, origins] = scexp::translate(file, compilation.sources(), compilation.diagnostics(),
                                          {options.model, preprocessorOptions(options)});
  return compilation.sources().addGenerated(file.name, text, std::move(origins));
}

}  // namespace cem
