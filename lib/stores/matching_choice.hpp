#pragma once

#include <optional>
#include <string>
#include <vector>

#include "enum/tree/matching_lister.hpp"

namespace sinr {

// Which of a store's matchings a user wants listed.
struct MatchingChoice {
  std::optional<std::int64_t> size = {}, min_size = {}, max_size = {};
  std::vector<std::string> containing = {};  // ids of links
};

// Throws InputError, in which the store is called `name`.
MatchingFilter chosen_filter(const MatchingChoice& choice, const Network& network,
                             const std::string& name);

}  // namespace sinr
