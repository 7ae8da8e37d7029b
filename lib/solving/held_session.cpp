#include "lib/solving/held_session.hpp"

#include <utility>

namespace sinr {

HeldSession::HeldSession(MatchingInput input, const SessionSettings& settings)
    : input_(std::move(input)), settings_(settings) {}

HeldSession::~HeldSession() {
  thread_.run([this] { session_.reset(); });
}

void HeldSession::run(const Work& work) {
  thread_.run([&] {
    try {
      if (!session_) session_.emplace(input_, settings_);
      work(*session_);
    } catch (...) {
      // What an exception leaves of a solve is not built upon.
      session_.reset();
      throw;
    }
  });
}

}  // namespace sinr
