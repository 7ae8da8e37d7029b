#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "enum/base/stop.hpp"
#include "lib/python/native/arguments.hpp"
#include "lib/python/native/subject.hpp"

namespace sinr::python {

// What a job leaves: texts by name, most of them JSON, and what it made or opened.
struct Answer {
  std::map<std::string, std::string> texts = {};
  Subject made = {};
};

// One job, on a thread that never touches Python. Python waits on a descriptor as on any file, so
// it holds no lock meanwhile, sees Ctrl-C, and shows progress and warnings on the calling thread.
class Task {
 public:
  using Job = Answer (*)(Task&);

  // The thread shares the task, so Python may let go of one that is slow to wind up.
  static std::shared_ptr<Task> start(Job job, Subject given, Arguments::Values values);

  Task(Subject given, Arguments::Values values);
  ~Task();

  // For the job.

  const Subject subject;
  const Arguments arguments;

  const Network& network() const;
  unsigned threads() const;
  bool force() const { return arguments.has("force"); }
  // What cancel() requests.
  Stop cancellation() const { return Stop(&cancelled_); }
  // That, or the end of --time-limit from now.
  Stop stop() const;
  std::optional<double> time_limit() const;
  // For work that takes no Stop: throws through it.
  void end_if_cancelled() const;
  void show(std::string progress);
  // Waits until the batch before was taken, so that memory stays flat. Throws when cancelled.
  void hand_over(std::string batch);

  // For Python.

  // Readable when there is a batch to take, or the job has ended.
  int descriptor() const { return event_; }
  void cancel();
  bool ended();
  std::string progress();
  std::vector<std::string> take_warnings();
  std::optional<std::string> take_batch();
  // Once it has ended. Throws what the job threw.
  Answer take_answer();

 private:
  void run(Job job);
  void wake_python() const;

  int event_;
  std::atomic<bool> cancelled_ = false;
  std::mutex mutex_;
  std::condition_variable batch_taken_;
  std::string progress_;
  std::vector<std::string> warnings_;
  std::optional<std::string> batch_;
  bool ended_ = false;
  Answer answer_;
  std::exception_ptr failure_;
};

}  // namespace sinr::python
