#include "lib/python/native/task.hpp"

#include <sys/eventfd.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <thread>
#include <utility>

#include "enum/base/threads.hpp"
#include "lib/files/text_file.hpp"
#include "lib/text/readable.hpp"
#include "lib/text/warnings.hpp"

namespace sinr::python {

std::shared_ptr<Task> Task::start(Job job, Subject given, Arguments::Values values) {
  auto task = std::make_shared<Task>(std::move(given), std::move(values));
  std::thread([task, job] { task->run(job); }).detach();
  return task;
}

Task::Task(Subject given, Arguments::Values values)
    : subject(std::move(given)),
      arguments(std::move(values)),
      event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
  if (event_ < 0) throw RunError("cannot start: {}", std::strerror(errno));
}

Task::~Task() { close(event_); }

const Network& Task::network() const {
  if (!subject.network) throw InputError("a network is needed");
  return *subject.network;
}

unsigned Task::threads() const {
  constexpr int kMostThreads = 1024;
  return arguments.whole("threads", 1, kMostThreads).value_or(available_threads());
}

std::optional<double> Task::time_limit() const {
  const std::optional<double> seconds = arguments.number("time-limit");
  if (seconds.value_or(1) <= 0) throw InputError("--time-limit: the limit must be above 0 seconds");
  return seconds;
}

Stop Task::stop() const {
  const std::optional<double> seconds = time_limit();
  return seconds ? cancellation().within(*seconds) : cancellation();
}

void Task::end_if_cancelled() const {
  if (cancelled_) throw RunError("interrupted");
}

void Task::show(std::string progress) {
  const std::scoped_lock lock(mutex_);
  progress_ = std::move(progress);
}

void Task::hand_over(std::string batch) {
  std::unique_lock lock(mutex_);
  batch_taken_.wait(lock, [&] { return !batch_ || cancelled_; });
  end_if_cancelled();
  batch_ = std::move(batch);
  wake_python();
}

void Task::cancel() {
  const std::scoped_lock lock(mutex_);
  cancelled_ = true;
  batch_taken_.notify_all();
}

bool Task::ended() {
  const std::scoped_lock lock(mutex_);
  return ended_;
}

std::string Task::progress() {
  const std::scoped_lock lock(mutex_);
  return printable(progress_);
}

std::vector<std::string> Task::take_warnings() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(warnings_, {});
}

std::optional<std::string> Task::take_batch() {
  const std::scoped_lock lock(mutex_);
  eventfd_t events = 0;
  if (!ended_) eventfd_read(event_, &events);
  batch_taken_.notify_all();
  return std::exchange(batch_, std::nullopt);
}

Answer Task::take_answer() {
  if (!ended()) throw RunError("the job has not ended");
  if (failure_) std::rethrow_exception(failure_);
  return std::exchange(answer_, {});
}

void Task::run(Job job) {
  try {
    const WarningListener listener([this](std::string_view message) {
      const std::scoped_lock lock(mutex_);
      warnings_.push_back(printable(message));
    });
    const AssumedEncoding encoding(arguments.text("encoding"));
    answer_ = job(*this);
  } catch (...) {
    failure_ = std::current_exception();
  }
  const std::scoped_lock lock(mutex_);
  ended_ = true;
  wake_python();
}

void Task::wake_python() const { eventfd_write(event_, 1); }

}  // namespace sinr::python
