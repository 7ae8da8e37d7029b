#pragma once

#include <functional>
#include <optional>

#include "lib/solving/session.hpp"
#include "lib/solving/solver_thread.hpp"

namespace sinr {

// A session on a thread of its own, so that any thread may use it. Callers take turns.
class HeldSession {
 public:
  using Work = std::function<void(SolveSession&)>;

  // The session is opened by the first work.
  HeldSession(MatchingInput input, const SessionSettings& settings);
  ~HeldSession();

  const Network& network() const { return input_.network(); }
  const SessionSettings& settings() const { return settings_; }

  // As SolverThread's. After an exception, the earlier solves are forgotten.
  void run(const Work& work);
  void on_caller(const SolverThread::Work& work) { thread_.on_caller(work); }

 private:
  MatchingInput input_;
  SessionSettings settings_;
  std::optional<SolveSession> session_;  // only the thread touches it
  SolverThread thread_;
};

}  // namespace sinr
