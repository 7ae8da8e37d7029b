// Errors, and the limits that all long-running functions take.
#pragma once

#include <atomic>
#include <optional>
#include <stdexcept>

#define SINRSCHED_API __attribute__((visibility("default")))

namespace sinrsched {

// The message names the file, the place and the cause.
class SINRSCHED_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A bad argument, or a missing, malformed or wrong kind of file.
class SINRSCHED_API InputError : public Error {
 public:
  using Error::Error;
};

// The input was fine but the run failed, as on a full disk or a damaged store.
class SINRSCHED_API RunError : public Error {
 public:
  using Error::Error;
};

// A call that meets its time limit, or is cancelled, does not throw: it returns what it reached.
struct Limits {
  unsigned threads = 0;  // 0 is all that the process may use
  std::optional<double> seconds = std::nullopt;
  // Any thread, or a signal handler, may set it. It must outlive the call.
  const std::atomic<bool>* cancel = nullptr;
};

}  // namespace sinrsched
