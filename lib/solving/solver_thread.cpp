#include "lib/solving/solver_thread.hpp"

#include <utility>

#include "lib/text/warnings.hpp"

namespace sinr {

SolverThread::SolverThread() : thread_([this] { serve(); }) {}

SolverThread::~SolverThread() {
  {
    const std::scoped_lock lock(mutex_);
    ending_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void SolverThread::run(const Work& work) {
  const std::scoped_lock turn(turn_);
  std::unique_lock lock(mutex_);
  for_thread_ = {&work};
  changed_.notify_all();
  while (for_thread_.work != nullptr) {
    changed_.wait(lock);
    if (for_caller_.work != nullptr) carry_out(for_caller_, lock);
  }
  if (for_thread_.failure) std::rethrow_exception(std::exchange(for_thread_.failure, nullptr));
}

void SolverThread::on_caller(const Work& work) {
  std::unique_lock lock(mutex_);
  for_caller_ = {&work};
  changed_.notify_all();
  changed_.wait(lock, [&] { return for_caller_.work == nullptr; });
  if (for_caller_.failure) std::rethrow_exception(std::exchange(for_caller_.failure, nullptr));
}

void SolverThread::serve() {
  const WarningListener forward(
      [this](std::string_view message) { on_caller([message] { warn(message); }); });
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return ending_ || for_thread_.work != nullptr; });
    if (ending_) return;
    carry_out(for_thread_, lock);
  }
}

void SolverThread::carry_out(Errand& errand, std::unique_lock<std::mutex>& lock) {
  const Work& work = *errand.work;
  std::exception_ptr failure;
  lock.unlock();
  try {
    work();
  } catch (...) {
    failure = std::current_exception();
  }
  lock.lock();
  errand = {nullptr, std::move(failure)};
  changed_.notify_all();
}

}  // namespace sinr
