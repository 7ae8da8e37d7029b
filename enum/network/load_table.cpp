#include "enum/network/load_table.hpp"

#include <algorithm>
#include <unordered_map>

#include "enum/base/threads.hpp"

namespace sinr {
namespace {

// Below this many links, starting a thread costs more than the table.
constexpr std::size_t kLinksWorthThreads = 500;

Load to_load(double interference_mw, double margin_mw) {
  if (interference_mw > margin_mw) return kCapacity + 1;
  if (interference_mw == 0) return 0;
  return static_cast<Load>(interference_mw / margin_mw * static_cast<double>(kCapacity));
}

}  // namespace

LoadTable::LoadTable(const Network& network, unsigned threads)
    : words_(words_for(network.links().size())),
      row_of_(network.links().size()),
      conflicts_(size() * words_) {
  for (const Link& link : network.links()) ends_.push_back({link.from, link.to});
  if (network.uses_sinr()) {
    compute_loads(network, size() < kLinksWorthThreads ? 1 : threads);
  } else {
    loads_.resize(size());
  }
  for (const auto& [a, b] : network.spec().conflicts) set_bit(conflict_row(a), b);
  mirror_conflicts();
  mark_shared_nodes(network);
}

LoadTable::LoadTable(const LoadTable& whole, std::span<const LinkIndex> kept)
    : words_(words_for(kept.size())), row_of_(kept.size()), conflicts_(size() * words_) {
  std::unordered_map<std::size_t, std::size_t> new_row;
  for (LinkIndex link = 0; link < size(); ++link) {
    ends_.push_back(whole.ends(kept[link]));
    row_of_[link] = new_row.emplace(whole.row_of_[kept[link]], new_row.size()).first->second;
  }
  loads_.reserve(new_row.size() * size());
  for (LinkIndex link = 0; link < size(); ++link) {
    if (row_of_[link] * size() == loads_.size()) {
      for (const LinkIndex other : kept) loads_.push_back(whole.load(kept[link], other));
    }
    const std::span<const Word> old_row = whole.conflicts(kept[link]);
    const std::span<Word> row = conflict_row(link);
    for (LinkIndex other = 0; other < size(); ++other) {
      row[other / 64] |= static_cast<Word>(has_bit(old_row, kept[other])) << (other % 64);
    }
  }
}

bool LoadTable::feasible(std::span<const LinkIndex> links) const {
  for (std::size_t member = 0; member < links.size(); ++member) {
    Load total = 0;
    for (std::size_t other = 0; other < links.size(); ++other) {
      if (other == member) continue;
      if (conflict(links[other], links[member])) return false;
      total += load(links[other], links[member]);
    }
    if (total > kCapacity) return false;
  }
  return true;
}

void LoadTable::compute_loads(const Network& network, unsigned threads) {
  const std::vector<Link>& links = network.links();
  std::vector<double> margins;
  std::unordered_map<NodeIndex, std::size_t> row_of_sender;
  std::vector<std::vector<LinkIndex>> links_of_row;
  for (LinkIndex link = 0; link < size(); ++link) {
    const auto& [id, from, to, demand] = links[link];
    margins.push_back(network.radio().margin_mw(network.received_mw(from, to)));
    row_of_[link] = row_of_sender.emplace(from, row_of_sender.size()).first->second;
    links_of_row.resize(row_of_sender.size());
    links_of_row[row_of_[link]].push_back(link);
  }
  loads_.resize(links_of_row.size() * size());
  run_on_threads(threads, [&](unsigned thread) {
    std::vector<Word> overloaded(words_);
    for (std::size_t row = thread; row < links_of_row.size(); row += threads) {
      const NodeIndex sender = links[links_of_row[row].front()].from;
      std::fill(overloaded.begin(), overloaded.end(), 0);
      for (LinkIndex on = 0; on < size(); ++on) {
        if (links[on].from == sender) continue;
        const Load load = to_load(network.received_mw(sender, links[on].to), margins[on]);
        loads_[row * size() + on] = load;
        overloaded[on / 64] |= static_cast<Word>(load > kCapacity) << (on % 64);
      }
      for (const LinkIndex link : links_of_row[row]) {
        std::copy(overloaded.begin(), overloaded.end(), conflict_row(link).begin());
      }
    }
  });
}

void LoadTable::mirror_conflicts() {
  // One band of 64 rows at a time, so that each mirrored word is written once.
  std::vector<Word> column(size());
  for (std::size_t band = 0; band < words_; ++band) {
    std::fill(column.begin(), column.end(), 0);
    for (std::size_t link = band * 64; link < std::min(size(), band * 64 + 64); ++link) {
      for_each_bit(conflicts(static_cast<LinkIndex>(link)),
                   [&](std::size_t other) { column[other] |= Word{1} << (link % 64); });
    }
    for (LinkIndex other = 0; other < size(); ++other) conflict_row(other)[band] |= column[other];
  }
}

void LoadTable::mark_shared_nodes(const Network& network) {
  std::vector<std::vector<LinkIndex>> links_at(network.nodes().size());
  for (LinkIndex link = 0; link < size(); ++link) {
    links_at[network.links()[link].from].push_back(link);
    links_at[network.links()[link].to].push_back(link);
  }
  for (const std::vector<LinkIndex>& meeting : links_at) {
    for (const LinkIndex a : meeting) {
      for (const LinkIndex b : meeting) set_bit(conflict_row(a), b);
    }
  }
}

}  // namespace sinr
