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

  // The same, or once the work has become needless. That flag too must outlive every copy.
  Stop unless(const std::atomic<bool>* needless) const {
    Stop sooner = *this;
    sooner.needless_ = needless;
    return sooner;
  }

  bool interrupted() const { return is_raised(flag_); }
  bool has_deadline() const { return deadline_ != kNever; }
  // Infinite without a deadline.
  double seconds_left() const { return is_called_off() ? 0 : deadline_ - clock_.seconds(); }
  bool requested() const { return is_called_off() || (has_deadline() && seconds_left() <= 0); }

 private:
  static constexpr double kNever = std::numeric_limits<double>::infinity();

  static bool is_raised(const std::atomic<bool>* flag) {
    return flag != nullptr && flag->load(std::memory_order_relaxed);
  }
  bool is_called_off() const { return is_raised(flag_) || is_raised(needless_); }

  const std::atomic<bool>* flag_ = nullptr;
  const std::atomic<bool>* needless_ = nullptr;
  Stopwatch clock_;
  double deadline_ = kNever;
};

}  // namespace sinr
