#include "frontend/driver/cc/cc_queries.h"

#include <fmt/core.h>

#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/compilation/installation.h"
#include "utils/support/error.h"

namespace cem {
namespace {

constexpr std::string_view ccUsage = R"(Usage: cem-cc [options] file...
Compiles and links C for this machine, with the options of cc.

Input and output:
  -o FILE              write to FILE
  -c                   stop at an object
  -S                   stop at assembly
  -E                   only preprocess; also -P, -C and -dM
  -fsyntax-only        check the input and write nothing
  -x LANGUAGE          c, cpp-output, assembler, assembler-with-cpp, em, scexp, sclp or none
  @FILE                read more arguments from FILE

The language:
  -std=DIALECT         gnu17 (default), c89, c99, c11, c17, gnu89, ..., cem
  -D NAME[=TEXT]       define a macro; -U undefines one
  -I FOLDER            search FOLDER for headers; also -iquote, -isystem and -idirafter
  -include FILE        read FILE before each input
  -W[no-]NAME          turn a warning on or off; unknown names are accepted

Dependencies:
  -M                   write a rule for Make; -MM leaves out the system's headers
  -MD                  write it beside the output, and compile; also -MMD
  -MF FILE             write it to FILE
  -MT TARGET           name its target; -MQ quotes it for Make
  -MP                  add an empty rule for each header

Code:
  -O[LEVEL]            0 (default), 1, 2, 3, s or z
  -g                   add information for debuggers
  -fPIC                make code for a shared library
  -fvisibility=KIND    default, protected or hidden
  -march=NAME          use the instructions of a processor, or of 'native'

Linking:
  -l NAME              link a library
  -L FOLDER            search FOLDER for libraries
  -Wl,OPTIONS          pass options to the linker
  -shared              make a shared library
  -static              use no shared libraries
  -pthread             compile and link for threads
  -fuse-ld=NAME        link with ld.NAME

Questions:
  -v                   show the search path and the linker's command
  --version            show the version; also -dumpversion and -dumpmachine
  -print-search-dirs   show the library folders; also -print-file-name= and -print-prog-name=
)";

}  // namespace

std::string ccVersion() {
  return fmt::format("cem-cc version {} (takes the options of gcc)\nTarget: {}\n", CEM_VERSION, hostTriple);
}

std::string answerCcQuery(const CcOptions& options) {
  const std::string& query = options.query;
  const std::string name = query.substr(query.find('=') + 1);
  if (query == "--help") return std::string(ccUsage);
  if (query == "--version") return ccVersion();
  if (query == "-dumpversion" || query == "-dumpfullversion") return fmt::format("{}\n", CEM_VERSION);
  if (query == "-dumpmachine" || query == "-print-multiarch") return fmt::format("{}\n", hostTriple);
  if (query == "-print-multi-os-directory") return "../lib\n";
  if (query == "-print-libgcc-file-name") return findSystemLibrary("libgcc.a").value_or("libgcc.a") + '\n';
  if (query.starts_with("-print-file-name=")) return findSystemLibrary(name).value_or(name) + '\n';
  if (query.starts_with("-print-prog-name="))
    return findProgram(name, options.link.programFolders).value_or(name) + '\n';
  if (query != "-print-search-dirs") throw Error(fmt::format("unknown option '{}'", query));
  std::string folders;
  for (const std::string& folder : systemLibraryFolders()) folders += (folders.empty() ? "" : ":") + folder;
  return fmt::format("install: {0}/\nprograms: ={0}\nlibraries: ={1}\n", programFolder(), folders);
}

std::string describeSearchPath(const Options& compiler) {
  const PreprocessorOptions settings = preprocessorOptions(compiler);
  std::string text = "#include \"...\" search starts here:\n";
  for (const std::string& folder : settings.quoteFolders) text += fmt::format(" {}\n", folder);
  text += "#include <...> search starts here:\n";
  for (const std::string& folder : settings.includeFolders) text += fmt::format(" {}\n", folder);
  for (const std::string& folder : settings.systemFolders) text += fmt::format(" {}\n", folder);
  return text + "End of search list.\n";
}

}  // namespace cem
