// cem-llvm: from EM to LLVM IR, assembly or an object file.
#include <llvm/Support/ErrorHandling.h>

#include <cstdio>
#include <cstdlib>

#include "em/format/reader.h"
#include "targets/llvm/abi/abi.h"
#include "targets/llvm/code_generator.h"
#include "targets/llvm/native/native_module.h"
#include "targets/llvm/portable/portable_program.h"
#include "targets/llvm/portable/program_link.h"
#include "utils/support/error.h"
#include "utils/support/output_file.h"
#include "utils/support/text_store.h"

namespace cem::native {
namespace {

void printError(std::string_view reason) {
  std::fputs(fmt::format("cem-llvm: error: {}\n", reason).c_str(), stderr);
}

em::LinkRequest readInputs(const Settings& settings) {
  em::LinkRequest request;
  for (const Settings::Input& input : settings.inputs) {
    const std::string bytes = readBytes(input.path);
    if (em::isArchive(bytes)) {
      llvm::move(em::readArchive(input.name, bytes), std::back_inserter(request.archiveMembers));
    } else {
      (input.isLibrary ? request.archiveMembers : request.modules)
          .push_back(em::readModule(input.name, bytes));
    }
  }
  if (request.modules.empty()) throw Error("no input modules; --help shows the usage");
  return request;
}

std::string generate(Settings& settings) {
  em::LinkRequest request = readInputs(settings);
  const std::string_view model = em::modelDescriptionOf(request.modules.front());
  const bool isHost = !model.empty() && DataModel::fromDescription(model).isHost;
  if (isHost && settings.inputs.size() > 1)
    throw Error("modules for the model 'host' are translated one at a time");
  if (!isHost) {
    settings.placement = Placement::Fixed;
    tuneForPortableModels();
  }

  CodeGenerator generator(settings);
  llvm::LLVMContext context;
  llvm::Module output(request.modules.front().name, context);
  generator.prepare(output);
  if (isHost) {
    HostModule(request.modules.front(), settings, output).translate();
  } else {
    PortableProgram(linkPortable(std::move(request)), settings, output).translate();
  }
  return generator.generate(output);
}

}  // namespace
}  // namespace cem::native

int main(int argc, char** argv) {
  using namespace cem::native;  // NOLINT(google-build-using-namespace)
  llvm::install_fatal_error_handler([](void* /*data*/, const char* reason, bool /*crashed*/) {
    printError(reason);
    std::_Exit(EXIT_FAILURE);
  });
  try {
    Settings settings = Settings::parse({argv + std::min(argc, 1), argv + argc});
    cem::OutputFile file(settings.output);
    file.write(settings.wantsHelp ? Settings::describe() : generate(settings));
    file.commit();
    // To take LLVM apart again would cost a tenth of a short run.
    std::_Exit(EXIT_SUCCESS);
  } catch (const cem::Abandoned&) {
    return EXIT_FAILURE;
  } catch (const std::exception& failure) {
    printError(failure.what());
    return EXIT_FAILURE;
  }
}
