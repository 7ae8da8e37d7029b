#include "lib/stores/matching_choice.hpp"

#include "enum/base/error.hpp"

namespace sinr {

MatchingFilter chosen_filter(const MatchingChoice& choice, const Network& network,
                             const std::string& name) {
  if (choice.size && (choice.min_size || choice.max_size))
    throw InputError("--size excludes --min-size and --max-size");
  MatchingFilter wanted{
      static_cast<std::size_t>(choice.min_size.value_or(choice.size.value_or(1))),
      static_cast<std::size_t>(choice.max_size.value_or(choice.size.value_or(kMaxLinks)))};
  if (wanted.min_size > wanted.max_size) throw InputError("--min-size is above --max-size");
  for (const std::string& id : choice.containing) {
    const std::optional<LinkIndex> link = network.find_link(id);
    if (!link) throw InputError("--containing: {} has no link \"{}\"", name, id);
    std::vector<TransmissionIndex>& ways = wanted.containing_one_of.emplace_back();
    for (TransmissionIndex sent = 0; sent < network.transmissions_per_channel(); ++sent) {
      if (network.link_of(sent) == *link) ways.push_back(sent);
    }
  }
  return wanted;
}

}  // namespace sinr
