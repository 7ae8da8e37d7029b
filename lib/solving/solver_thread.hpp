#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace sinr {

// GLPK keeps its hooks and its problems for each thread, and must free them all after an error. On
// a thread of its own, a solver cannot disturb a program that uses GLPK too, and may itself be used
// from any thread.
class SolverThread {
 public:
  using Work = std::function<void()>;

  SolverThread();
  SolverThread(const SolverThread&) = delete;
  SolverThread& operator=(const SolverThread&) = delete;
  ~SolverThread();

  // Waits while the thread does the work, and throws what that throws. The work's warnings become
  // the caller's. Callers take turns.
  void run(const Work& work);
  // From within the work: has the caller of run() do this, likewise.
  void on_caller(const Work& work);

 private:
  struct Errand {
    const Work* work = nullptr;  // null once it is done
    std::exception_ptr failure = nullptr;
  };

  void serve();
  void carry_out(Errand& errand, std::unique_lock<std::mutex>& lock);

  std::mutex turn_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Errand for_thread_;
  Errand for_caller_;
  bool ending_ = false;
  std::thread thread_;
};

}  // namespace sinr
