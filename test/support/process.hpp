#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "test/support/scratch.hpp"

namespace sinr {

struct Outcome {
  int exit_code = 0;  // 128 plus the signal, if one ended it
  std::string out;
  std::string err;
};

// A running program, found on PATH, whose output is collected. Killed if not waited for.
class Process {
 public:
  explicit Process(const std::vector<std::string>& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void send(int signal) const;
  Outcome wait();

 private:
  Scratch streams_;
  pid_t pid_ = 0;
};

// The command line that runs the built program with these arguments.
std::vector<std::string> sinrsched_command(std::vector<std::string> arguments);
Outcome run_sinrsched(std::vector<std::string> arguments);

}  // namespace sinr
