#pragma once

#include <memory>
#include <string>
#include <vector>

#include "lib/solving/held_session.hpp"

namespace sinr::python {

// What a job works on, or makes: a network, perhaps with its store, perhaps with a session of it.
struct Subject {
  std::shared_ptr<const Network> network = nullptr;
  std::shared_ptr<const Store> store = nullptr;
  std::shared_ptr<HeldSession> session = nullptr;
  std::vector<std::string> files = {};  // that it was read from; no output may replace them

  static Subject of(Network network, std::vector<std::string> files = {});
  // One file may be a single shard.
  static Subject of_store(const std::vector<std::string>& files);

  // For messages.
  std::string name() const;
  // Throws InputError unless it is a store with all its shards.
  const Store& whole_store() const;
  // Throws InputError for a store that is a part, or unfinished, unless `network_only`.
  MatchingInput input(bool network_only = false) const;
};

}  // namespace sinr::python
