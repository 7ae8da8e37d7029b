#include "enum/network/generator.hpp"

#include <algorithm>
#include <string>

#include "enum/base/error.hpp"
#include "enum/network/spatial_index.hpp"

namespace sinr {
namespace {

// The pairs of which at least one reaches the other, the lower node first and in rising order.
std::vector<std::pair<NodeIndex, NodeIndex>> pairs_in_range(const Network& unlinked) {
  const Radio& radio = unlinked.radio();
  std::vector<NodeIndex> placed;
  std::vector<Position> positions;
  for (NodeIndex node = 0; node < unlinked.nodes().size(); ++node) {
    if (const std::optional<Position>& position = unlinked.nodes()[node].position) {
      placed.push_back(node);
      positions.push_back(*position);
    }
  }
  const SpatialIndex index(positions);
  std::vector<std::pair<NodeIndex, NodeIndex>> pairs;
  for (std::size_t place = 0; place < placed.size(); ++place) {
    const NodeIndex from = placed[place];
    const unsigned levels = unlinked.levels_of(from);
    if (levels == 0) continue;
    const double headroom =
        unlinked.near_field_mw(from, levels - 1) / (radio.beta * radio.noise_mw);
    // Each looks only as far as it reaches, so one strong node does not slow the search of all.
    for (const std::uint32_t found : index.within(positions[place], radio.reach_m(headroom))) {
      const NodeIndex to = placed[found];
      if (to == from || !unlinked.can_link(from, to)) continue;
      if (from < to || !unlinked.can_link(to, from)) pairs.emplace_back(std::minmax(from, to));
    }
    require_link_count(pairs.size());
  }
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

}  // namespace

std::vector<std::string> direction_names() { return {"one", "mixed", "both"}; }

std::string direction_name(Direction direction) {
  return direction_names()[static_cast<std::size_t>(direction)];
}

AdditiveRandom::AdditiveRandom(std::uint32_t seed) {
  constexpr std::int64_t kModulus = 2147483647;
  state_[0] = std::max(seed, 1U);
  std::int64_t word = static_cast<std::int32_t>(state_[0]);
  for (unsigned index = 1; index < kLength; ++index) {
    word = (word * 16807 % kModulus + kModulus) % kModulus;
    state_[index] = static_cast<std::uint32_t>(word);
  }
  for (unsigned discarded = 0; discarded < 10 * kLength; ++discarded) next();
}

std::uint32_t AdditiveRandom::next() {
  std::uint32_t& front = state_[(rear_ + kSeparation) % kLength];
  front += state_[rear_];
  rear_ = (rear_ + 1) % kLength;
  return front >> 1;
}

void add_links_of_pair(std::vector<Link>& links, NodeIndex a, NodeIndex b, Ways ways,
                       Direction direction, AdditiveRandom& random) {
  if (ways.forward && ways.backward && direction != Direction::both) {
    const std::uint32_t draw = random.next() % (direction == Direction::one ? 2 : 3);
    ways = {draw != 1, draw != 0};
  }
  if (ways.forward) links.push_back({std::to_string(links.size()), a, b});
  if (ways.backward) links.push_back({std::to_string(links.size()), b, a});
  require_link_count(links.size());
}

std::vector<Link> links_in_range(const Network& unlinked, Direction direction,
                                 AdditiveRandom& random) {
  std::vector<Link> links;
  for (const auto& [a, b] : pairs_in_range(unlinked)) {
    const Ways ways{unlinked.can_link(a, b), unlinked.can_link(b, a)};
    add_links_of_pair(links, a, b, ways, direction, random);
  }
  return links;
}

Network generate_network(const RandomNetwork& recipe) {
  recipe.radio.validate();
  if (!(recipe.side_m > 0)) throw InputError("the side must be a positive number of metres");
  if (recipe.nodes > kMaxNodes) throw InputError("a network has at most {} nodes", kMaxNodes);
  AdditiveRandom random(recipe.seed);
  NetworkSpec spec;
  spec.radio = recipe.radio;
  for (std::size_t node = 0; node < recipe.nodes; ++node) {
    const double x = random.next() / AdditiveRandom::kLargest * recipe.side_m;
    const double y = random.next() / AdditiveRandom::kLargest * recipe.side_m;
    spec.nodes.push_back({std::to_string(node), Position{x, y}});
  }
  spec.links = links_in_range(Network(spec), recipe.direction, random);
  return Network(std::move(spec));
}

}  // namespace sinr
