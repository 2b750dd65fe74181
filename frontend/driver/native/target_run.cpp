#include "frontend/driver/native/target_run.h"

#include <elf.h>
#include <fcntl.h>
#include <fmt/core.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "frontend/driver/native/powerpc_libm.h"
#include "frontend/driver/native/toolchain.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

constexpr int trappedStatus = 134;

/// The program sees the current folder, and no other.
constexpr std::string_view wasiRunner = R"(
const [path, ...args] = process.argv.slice(1);
const wasi = new (require('wasi').WASI)(
    {version: 'preview1', args, env: process.env, preopens: {'.': '.'}, returnOnExit: true});
const code = new WebAssembly.Module(require('fs').readFileSync(path));
try {
  process.exitCode = wasi.start(new WebAssembly.Instance(code, {wasi_snapshot_preview1: wasi.wasiImport}));
} catch (trap) {
  console.error(`${args[0]}: ${trap.message}`);
  process.exitCode = 134;
})";

/// simavr shows the serial port by lines, in colour, and alters control characters. So each byte is sent as a
/// line of its own: `<`, then a digit for the stream or 0 for the exit status, then two letters.
constexpr std::string_view avrConsole = R"(
#include <avr/io.h>
#include <stdio.h>
#include <util/delay_basic.h>
#ifndef UDR0
#error "to run in simavr, the chip needs the serial port UDR0"
#endif
/* simavr sleeps when the port is polled, so wait for longer than a byte takes. */
static void send(char letter) { UDR0 = (unsigned char)letter; _delay_loop_1(170); }
static int report(char stream, unsigned char byte) {
  UCSR0B |= _BV(TXEN0);
  send('<'); send(stream); send((char)('a' + (byte >> 4))); send((char)('a' + (byte & 15))); send('\n');
  return 0;
}
static int put(char byte, FILE *stream) { return report(stream == stderr ? '2' : '1', (unsigned char)byte); }
__attribute__((__constructor__)) static void openConsole(void) {
  static FILE output = FDEV_SETUP_STREAM(put, 0, _FDEV_SETUP_WRITE), errors = FDEV_SETUP_STREAM(put, 0, _FDEV_SETUP_WRITE);
  stdout = &output;
  stderr = &errors;
}
void __wrap_exit(int), __wrap_abort(void);
/* To sleep with interrupts off ends the simulation. */
void __wrap_exit(int status) {
  report('0', (unsigned char)status);
  for (;;) __asm__ __volatile__("cli\n\tsleep");
}
void __wrap_abort(void) { __wrap_exit(134); }
)";

[[noreturn]] void becomeCommand(std::vector<std::string> words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  static_cast<void>(std::fflush(nullptr));
  execv(pointers.front(), pointers.data());
  throw Error(fmt::format("cannot start '{}'", words.front()));
}

/// Passes on what the console above sends, and gives the status.
int followSimavr(const std::vector<std::string>& words) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw Error("cannot make a pipe to simavr");
  ChildProcess simulator("simavr", [&]() -> int {
    dup2(ends[1], STDOUT_FILENO);
    dup2(ends[1], STDERR_FILENO);
    try {
      becomeCommand(words);
    } catch (const Error&) {
      return EXIT_FAILURE;
    }
  });
  close(ends[1]);
  FILE* printed = fdopen(ends[0], "r");
  std::array<char, BUFSIZ> buffer{};
  while (std::fgets(buffer.data(), buffer.size(), printed) != nullptr) {
    const std::string_view line = buffer.data();
    // After a crash it would wait for a debugger.
    if (line.find("CORE: ") != std::string_view::npos || line.find("crashed") != std::string_view::npos) {
      simulator.kill();
      fmt::print(stderr, "simavr: {}", line);
      return trappedStatus;
    }
    const std::string_view note = line.substr(std::min(line.find('<'), line.size()));
    if (note.size() < 4) continue;
    const auto byte = static_cast<unsigned char>(((note[2] - 'a') << 4) | (note[3] - 'a'));
    if (note[1] == '0') {
      simulator.kill();
      return byte;
    }
    if (write(note[1] == '1' ? STDOUT_FILENO : STDERR_FILENO, &byte, 1) < 0) break;
  }
  if (const int signal = simulator.wait().signal) std::raise(signal);
  throw Error("simavr ended before the program did; perhaps it lacks the chip, or the program does not fit");
}

std::string_view boardFor(const TargetChoice& target) {
  if (target.libraryVariant.starts_with("thumb/v8"))
    throw Error(fmt::format("'--run' has no board with a {}", target.processor));
  return target.processor == "cortex-m7" ? "mps2-an500" : "mps2-an386";
}

/// A copy of the file that the emulator inherits, if QEMU would reject the original.
std::optional<ScratchFile> suitedToQemu(std::string bytes) {
  if (!usePlainStatusReads(bytes)) return std::nullopt;
  ScratchFile copy("the program", bytes);
  fcntl(copy.number(), F_SETFD, 0);
  return copy;
}

[[noreturn]] void becomeLinuxProgram(std::vector<std::string> words, const Options& options,
                                     const ScratchFile& program, const std::vector<std::string>& arguments) {
  const Platform& platform = options.target.model.machine().platform;
  // Else the loader may find this machine's libraries for the same processor.
  std::string folders;
  for (const std::string& folder : targetLibraryFolders(options.target, options.sysroot))
    folders += folder + ":";
  if (const char* own = std::getenv("LD_LIBRARY_PATH")) folders.insert(0, fmt::format("{}:", own));
  folders.erase(folders.find_last_not_of(':') + 1);
  const std::string root =
      options.sysroot.empty() ? fmt::format("/usr/{}", platform.triple) : options.sysroot;
  words.insert(words.end(), {"-L", root, "-E", "LD_LIBRARY_PATH=" + folders, "-0", arguments.front()});

  const std::string bytes = platform.triple.starts_with("powerpc") ? program.bytes() : "";
  const std::optional<ScratchFile> copy = suitedToQemu(bytes);
  const bool needsMathematics = options.sysroot.empty() && bytes.find("libm.so.6") != std::string::npos;
  const std::optional<ScratchFile> library =
      suitedToQemu(needsMathematics ? readBytes(root + "/lib/libm.so.6") : "");
  // LD_PRELOAD would reach the program's children too.
  if (library) {
    words.insert(words.end(), {root + std::string(platform.dynamicLinker), "--preload", library->path(),
                               "--argv0", arguments.front()});
  }
  words.push_back(copy ? copy->path() : program.path());
  words.insert(words.end(), arguments.begin() + 1, arguments.end());
  becomeCommand(std::move(words));
}

}  // namespace

std::optional<Input> simulatorSupport(const TargetChoice& target) {
  if (!target.is(TargetSystem::Avr)) return std::nullopt;
  return Input{.path = "<console>", .text = std::string(avrConsole)};
}

bool isLinkedProgram(std::string_view bytes) {
  // An object of WebAssembly has a section with this name, which follows its length.
  if (bytes.starts_with(std::string_view("\0asm", 4)))
    return bytes.find("\7linking") == std::string_view::npos;
  return bytes.starts_with(ELFMAG) && bytes.size() > EI_NIDENT + 1 &&
         (bytes[EI_NIDENT] | bytes[EI_NIDENT + 1]) != ET_REL;
}

void becomeTargetProgram(const Options& options, const ScratchFile& program,
                         const std::vector<std::string>& arguments) {
  const TargetChoice& target = options.target;
  if (target.row == nullptr) becomeProgram(program, arguments);
  if (target.row->runner.names.empty())
    throw Error(fmt::format("nothing can run the target '{}'", target.row->name));
  const Machine& machine = target.model.machine();
  if (machine.processor.isBareMetal && arguments.size() > 1)
    throw Error(fmt::format("a program for the target '{}' takes no arguments", target.row->name));

  fcntl(program.number(), F_SETFD, 0);
  std::vector<std::string> words{requireTool(target.row->runner)};
  const auto add = [&](const std::vector<std::string>& more) {
    words.insert(words.end(), more.begin(), more.end());
  };
  if (target.is(TargetSystem::Avr)) {
    add({"-m", target.processor, "-f", "16000000", program.path()});
    std::_Exit(followSimavr(words));
  }
  if (target.is(TargetSystem::CortexM)) {
    add(splitAt(' ', fmt::format("-M {} -display none -monitor none -serial none -chardev stdio,id=console "
                                 "-semihosting-config enable=on,chardev=console,arg= -kernel {}",
                                 boardFor(target), program.path())));
  } else if (target.is(TargetSystem::Wasi)) {
    add({"--no-warnings", "--experimental-wasi-unstable-preview1", "-e", std::string(wasiRunner), "--",
         program.path()});
    add(arguments);
  } else {
    becomeLinuxProgram(std::move(words), options, program, arguments);
  }
  becomeCommand(std::move(words));
}

}  // namespace cem
