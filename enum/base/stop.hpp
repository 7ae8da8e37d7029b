#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>

namespace sinr {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

// Says when long work must wind up: at a deadline, or once a flag is raised. Copies are cheap and
// safe to read from any thread. The default never stops.
class Stop {
 public:
  Stop() = default;
  // The flag must outlive every copy.
  explicit Stop(const std::atomic<bool>* flag) : flag_(flag) {}

  // The same, but no later than `seconds` from now.
  Stop within(double seconds) const {
    Stop sooner = *this;
    sooner.deadline_ = std::min(deadline_, clock_.seconds() + seconds);
    return sooner;
  }

  bool interrupted() const { return flag_ != nullptr && flag_->load(std::memory_order_relaxed); }
  bool has_deadline() const { return deadline_ != kNever; }
  // Infinite without a deadline.
  double seconds_left() const { return interrupted() ? 0 : deadline_ - clock_.seconds(); }
  bool requested() const { return interrupted() || (has_deadline() && seconds_left() <= 0); }

 private:
  static constexpr double kNever = std::numeric_limits<double>::infinity();

  const std::atomic<bool>* flag_ = nullptr;
  Stopwatch clock_;
  double deadline_ = kNever;
};

}  // namespace sinr
