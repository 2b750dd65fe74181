// Each run has a child process, so that a crash or an endless loop ends only that run. The parent feeds it
// standard input, and collects its two outputs through pipes. On a third pipe the interpreter sends notes:
// which source line wrote which bytes, and the report of a trap.

#include "frontend/tools/compare/compare_run.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <sstream>

#include "frontend/driver/compilation/run.h"
#include "frontend/driver/native/native.h"
#include "frontend/driver/native/target_run.h"

namespace cem {
namespace {

constexpr std::size_t pipeChunk = 65536;
constexpr int signalStatusBase = 128;
/// Far above the files that a program opens, so that these get the numbers that they always have.
constexpr int notesDescriptor = 200;

/// The interpreter buffers nothing, so a native program must not lose output when it crashes.
constexpr std::string_view unbufferingSource = R"(
extern struct _IO_FILE *stdout;
void setbuf();
__attribute__((__constructor__(101))) static void unbuffer() { setbuf(stdout, (char *)0); }
)";

[[noreturn]] void failToRun() {
  throw Error(fmt::format("cannot run the program: {}", std::strerror(errno)));
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) failToRun();
    reader = FileDescriptor(ends[0]);
    writer = FileDescriptor(ends[1]);
  }
  void close() {
    reader = FileDescriptor();
    writer = FileDescriptor();
  }

  FileDescriptor reader;
  FileDescriptor writer;
};

/// False at the end of the file.
bool appendFrom(int descriptor, std::string& bytes) {
  std::array<char, pipeChunk> chunk;
  const ssize_t count = read(descriptor, chunk.data(), chunk.size());
  if (count > 0) bytes.append(chunk.data(), static_cast<std::size_t>(count));
  return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

void writeWhole(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
}

/// What the child tells its parent beside the program's output. A note is `KIND OFFSET LINE TEXT` and a NUL.
enum class NoteKind : char { Output = '1', Errors = '2', Trap = 't', Failure = 'f' };

void sendNote(NoteKind kind, std::string_view text, std::size_t offset = 0, std::uint32_t line = 0) {
  writeWhole(notesDescriptor, fmt::format("{} {} {} {}", static_cast<char>(kind), offset, line, text) + '\0');
}

void readNotes(const std::string& notes, Behaviour& behaviour) {
  std::istringstream stream(notes);
  CapturedStream::Writer note;
  for (char kind = 0;
       stream >> kind >> note.offset >> note.line && std::getline(stream.ignore(), note.file, '\0');) {
    switch (static_cast<NoteKind>(kind)) {
      case NoteKind::Output: behaviour.streams[0].writers.push_back(note); break;
      case NoteKind::Errors: behaviour.streams[1].writers.push_back(note); break;
      case NoteKind::Failure: throw Error(note.file);
      case NoteKind::Trap: behaviour.ending = Behaviour::Ending::Crash; behaviour.crashReport += note.file;
    }
  }
}

int interpretWithNotes(const em::Program& program, const Options& options) {
  std::array<CapturedStream::Writer, 2> latest;
  InterpreterOptions settings = interpreterOptions(options);
  settings.onTrap = [](const OutputPiece& report) { sendNote(NoteKind::Trap, report.bytes); };
  settings.onOutput = [&](const OutputPiece& piece) {
    const bool isOutput = piece.descriptor == STDOUT_FILENO;
    CapturedStream::Writer& writer = latest[isOutput ? 0 : 1];
    if (piece.line != writer.line || piece.file != writer.file) {
      writer = {writer.offset, std::string(piece.file), piece.line};
      sendNote(isOutput ? NoteKind::Output : NoteKind::Errors, piece.file, writer.offset, piece.line);
    }
    writer.offset += piece.bytes.size();
    writeWhole(piece.descriptor, piece.bytes);
  };
  return interpret(program, settings);
}

/// A child process, with the pipes to and from it.
class WatchedRun {
 public:
  explicit WatchedRun(SharedInput& input) : input_(input) {}

  Behaviour watch(unsigned seconds, const std::function<int()>& program) {
    input_.rewind();
    static_cast<void>(std::fflush(nullptr));
    child_.emplace("the program", [&] { return runAsChild(seconds, program); });
    for (Pipe& pipe : outputs_) pipe.writer = FileDescriptor();
    fcntl(feed_.writer.number(), F_SETFL, O_NONBLOCK);
    while (std::ranges::any_of(outputs_, [](const Pipe& pipe) { return pipe.reader.isOpen(); })) exchange();
    feed_.writer = FileDescriptor();
    awaitEnd();
    readNotes(notes_, behaviour_);
    return std::move(behaviour_);
  }

 private:
  int runAsChild(unsigned seconds, const std::function<int()>& program) {
    const rlimit time{seconds, rlim_t{seconds} + 1};
    const rlimit noCore{0, 0};
    setrlimit(RLIMIT_CPU, &time);
    setrlimit(RLIMIT_CORE, &noCore);
    if (!input_.isFile()) dup2(feed_.reader.number(), STDIN_FILENO);
    dup2(outputs_[0].writer.number(), STDOUT_FILENO);
    dup2(outputs_[1].writer.number(), STDERR_FILENO);
    dup3(outputs_[2].writer.number(), notesDescriptor, O_CLOEXEC);
    feed_.close();
    for (Pipe& pipe : outputs_) pipe.close();
    try {
      return program();
    } catch (const std::exception& failure) {
      sendNote(NoteKind::Failure, failure.what());
      return 1;
    }
  }

  /// Waits until a pipe is ready, and serves it.
  void exchange() {
    const bool hasInput = fed_ < input_.bytes.size();
    if (input_.isFile() || (!hasInput && input_.hasEnded)) feed_.writer = FileDescriptor();
    const bool wantsInput = feed_.writer.isOpen() && !hasInput;
    std::array<pollfd, 4> events{
        {{outputs_[0].reader.number(), POLLIN, 0},
         {outputs_[1].reader.number(), POLLIN, 0},
         {outputs_[2].reader.number(), POLLIN, 0},
         wantsInput ? pollfd{STDIN_FILENO, POLLIN, 0} : pollfd{feed_.writer.number(), POLLOUT, 0}}};
    if (poll(events.data(), events.size(), -1) < 0 && errno != EINTR) failToRun();

    if (events.back().revents != 0) wantsInput ? input_.readMore() : feed();
    for (std::size_t index = 0; index < outputs_.size(); ++index) {
      if (events[index].revents != 0) collect(index);
    }
  }

  void feed() {
    const ssize_t count =
        write(feed_.writer.number(), input_.bytes.data() + fed_, input_.bytes.size() - fed_);
    if (count > 0) fed_ += static_cast<std::size_t>(count);
  }

  void collect(std::size_t index) {
    const bool isStream = index < behaviour_.streams.size();
    std::string& bytes = isStream ? behaviour_.streams[index].bytes : notes_;
    if (!appendFrom(outputs_[index].reader.number(), bytes)) outputs_[index].reader = FileDescriptor();
    if (!isStream || bytes.size() <= mostComparedOutput) return;
    behaviour_.ending = Behaviour::Ending::TooMuchOutput;
    outputs_[index].reader = FileDescriptor();
    child_->kill();
  }

  void awaitEnd() {
    const auto [status, signal] = child_->wait();
    behaviour_.status = signal != 0 ? signalStatusBase + signal : status;
    if (signal == 0 || behaviour_.isCutShort()) return;
    if (signal == SIGXCPU) {
      behaviour_.ending = Behaviour::Ending::OutOfTime;
    } else {
      behaviour_.ending = Behaviour::Ending::Crash;
      behaviour_.crashReport = fmt::format("{}\n", strsignal(signal));
    }
  }

  SharedInput& input_;
  Pipe feed_;                    ///< The parent keeps its reading end too, so that no write raises SIGPIPE.
  std::array<Pipe, 3> outputs_;  ///< Standard output, standard error and the notes.
  std::size_t fed_ = 0;
  std::string notes_;
  Behaviour behaviour_;
  std::optional<ChildProcess> child_;
};

}  // namespace

const CapturedStream::Writer* CapturedStream::writerAt(std::size_t offset) const {
  const auto after = std::ranges::upper_bound(writers, offset, {}, &Writer::offset);
  return after == writers.begin() || (after - 1)->line == 0 ? nullptr : &*(after - 1);
}

SharedInput::SharedInput() : start_(isatty(STDIN_FILENO) != 0 ? -1 : lseek(STDIN_FILENO, 0, SEEK_CUR)) {}

void SharedInput::rewind() const {
  if (isFile()) lseek(STDIN_FILENO, start_, SEEK_SET);
}

void SharedInput::readMore() { hasEnded = !appendFrom(STDIN_FILENO, bytes); }

Behaviour observeRun(Options options, SharedInput& input) {
  options.run = true;
  if (!options.model.machine().isNative() && !options.native) {
    const em::Program program = linkProgram(options);
    return WatchedRun(input).watch(options.timeLimit, [&] { return interpretWithNotes(program, options); });
  }
  if (options.model.machine().isNative()) {
    options.check = false;
    if (!options.target.isStandalone())
      options.inputs.push_back({.path = "<unbuffering>", .text = std::string(unbufferingSource)});
  }
  const ScratchFile program = linkNativeProgram(options);
  const std::vector<std::string> arguments = interpreterOptions(options).arguments;
  return WatchedRun(input).watch(options.timeLimit,
                                 [&]() -> int { becomeTargetProgram(options, program, arguments); });
}

}  // namespace cem
