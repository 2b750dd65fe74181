// The monitor calls that keep no state, by subject. Each answers BadCall to a call not its own.
#pragma once

#include <dirent.h>
#include <sys/types.h>

#include <cerrno>

#include "targets/runtime/monitor/calls.h"
#include "targets/runtime/monitor/request.h"

namespace cem {

MonitorReply serveFileCall(int number, MonitorRequest& request);
MonitorReply serveProcessCall(int number, MonitorRequest& request);
MonitorReply serveTimeCall(int number, MonitorRequest& request);
MonitorReply serveMaskCall(int number, MonitorRequest& request);
MonitorReply serveByteCall(int number, MonitorRequest& request);
MonitorReply serveRealCall(int number, MonitorRequest& request);

/// Reads one entry of a folder, and leaves the file at the next. The result is 0 at the end, and -1 for an
/// error.
ssize_t takeFolderEntry(int file, dirent64& entry);

using UnaryFunction = double (*)(double);
using BinaryFunction = double (*)(double, double);

/// The host function behind a call, or null.
UnaryFunction unaryFunctionFor(int number);
BinaryFunction binaryFunctionFor(int number);

inline MonitorReply failedWith(int error) { return {.value = -1, .error = error}; }

/// The reply for a host function that has returned `value`, -1 meaning that it has set errno.
inline MonitorReply hostReply(std::int64_t value, std::int64_t second = 0) {
  return value == -1 ? failedWith(errno) : MonitorReply{.value = value, .second = second};
}

inline MonitorReply unknownCall(int number) {
  return {.value = number, .outcome = MonitorReply::Outcome::BadCall};
}

}  // namespace cem
