#include "enum/network/load_table.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>

#include "enum/base/threads.hpp"

namespace sinr {
namespace {

// Below this many transmissions, starting a thread costs more than the table.
constexpr std::size_t kTransmissionsWorthThreads = 500;

// A full table is the quicker while it is small, or has few rows for its many transmissions.
constexpr std::size_t kMostLoadsKeptFull = std::size_t{1} << 23;
constexpr std::size_t kMostRowsKeptFull = 1024;

}  // namespace

LoadTable::LoadTable(const Network& network, unsigned threads, Form form)
    : channels_(network.radio().channels),
      halves_(network.radio().ack ? 2 : 1),
      link_count_(network.links().size()) {
  std::map<std::tuple<NodeIndex, NodeIndex, unsigned>, std::size_t> rows;
  for (TransmissionIndex index = 0; index < network.transmissions_per_channel(); ++index) {
    const Transmission sent = network.transmission(index);
    const Link& link = network.links()[sent.link];
    const std::tuple key(network.uses_sinr() ? link.from : 0, halves_ == 2 ? link.to : 0,
                         sent.level);
    senders_.push_back({{link.from, link.to},
                        sent.link,
                        sent.level,
                        network.packets_of(index),
                        rows.emplace(key, rows.size()).first->second});
  }
  if (per_channel() < kTransmissionsWorthThreads) threads = 1;
  if (form == Form::by_size) {
    const bool large = rows.size() * channels_ > kMostRowsKeptFull &&
                       rows.size() * row_length() > kMostLoadsKeptFull;
    form = large ? Form::sparse : Form::full;
  }
  allocate_conflicts();
  if (form == Form::sparse && network.spec().interference == Interference::geometric) {
    for (unsigned half = 0; half < halves_; ++half) {
      sparse_.emplace_back(network, half, threads,
                           [&](TransmissionIndex victim, TransmissionIndex sender) {
                             set_bit(conflict_row(victim), sender);
                           });
    }
  } else {
    allocate_loads(rows.size());
    if (network.uses_sinr()) compute_loads(network, threads);
  }
  // Only plain radios have listed conflicts, channels aside.
  for (const auto& [a, b] : network.spec().conflicts) set_bit(conflict_row(a.number()), b);
  mirror_conflicts();
  copy_conflicts_to_channels();
  mark_shared_nodes();
}

LoadTable::LoadTable(const LoadTable& whole, std::span<const TransmissionIndex> kept,
                     unsigned channels)
    : channels_(channels), halves_(whole.halves_), link_count_(whole.link_count_) {
  std::unordered_map<std::size_t, std::size_t> rows;
  for (const TransmissionIndex index : kept) {
    Sender& copy = senders_.emplace_back(whole.sender(index));
    copy.row = rows.emplace(copy.row, rows.size()).first->second;
  }
  allocate_conflicts();
  allocate_loads(rows.size());
  std::size_t filled = 0;
  for (TransmissionIndex index = 0; index < per_channel(); ++index) {
    if (senders_[index].row == filled) {
      for (unsigned half = 0; half < halves_; ++half) {
        std::ranges::transform(
            kept, first_channel_loads(filled, half).begin(),
            [&](TransmissionIndex on) { return whole.load(kept[index], on, half); });
      }
      ++filled;
    }
    const std::span<const Word> old_row = whole.conflicts(kept[index]);
    const std::span<Word> row = conflict_row(index);
    for (std::size_t other = 0; other < kept.size(); ++other) {
      row[other / 64] |= static_cast<Word>(has_bit(old_row, kept[other])) << (other % 64);
    }
  }
  if (channels_ == 1) return;
  copy_conflicts_to_channels();
  mark_shared_nodes();
}

bool LoadTable::feasible(std::span<const TransmissionIndex> members) const {
  // A slot with more members than a row has words is quicker to judge as a set.
  std::vector<Word> slot(sparse() && members.size() > words_ / 4 ? words_ : 0);
  if (!slot.empty()) {
    for (const TransmissionIndex member : members) {
      if (intersect(conflicts(member), slot)) return false;
      set_bit(slot, member);
    }
  }
  for (std::size_t member = 0; member < members.size(); ++member) {
    for (unsigned half = 0; half < halves_; ++half) {
      if (!slot.empty() && is_plainly_borne(members[member], half, slot)) continue;
      Load total = 0;
      for (std::size_t other = 0; other < members.size(); ++other) {
        if (other == member) continue;
        if (conflict(members[member], members[other])) return false;
        total += load(members[other], members[member], half);
      }
      if (total > kCapacity) return false;
    }
  }
  return true;
}

// Whether its near loads leave room for all that the far ones can come to.
bool LoadTable::is_plainly_borne(TransmissionIndex member, unsigned half,
                                 std::span<const Word> slot) const {
  const TransmissionIndex first = on_channel(member, 0);
  std::optional<Load> most = sparse_[half].far_bound(first);
  if (!most) return false;
  for (const auto& [other, load] : sparse_[half].near_on(first)) {
    if (has_bit(slot, other + (member - first))) *most += load;
  }
  return *most <= kCapacity;
}

Load LoadTable::computed_load(TransmissionIndex from, TransmissionIndex on, unsigned half) const {
  if (channels_ == 1) return sparse_[half].load(from, on);
  if (channel_of(from) != channel_of(on)) return 0;
  return sparse_[half].load(on_channel(from, 0), on_channel(on, 0));
}

std::span<Load> LoadTable::first_channel_loads(std::size_t row, unsigned half) {
  return {loads_.data() + row * row_length() + (channels_ - 1) * per_channel() + half * size(),
          per_channel()};
}

void LoadTable::allocate_conflicts() {
  words_ = words_for(size());
  conflicts_.resize(size() * words_);
}

void LoadTable::allocate_loads(std::size_t rows) {
  loads_.resize(rows * row_length());
  for (unsigned channel = 0; channel < channels_; ++channel) {
    for (const Sender& one : senders_) {
      first_load_.push_back(one.row * row_length() + (channels_ - 1 - channel) * per_channel());
    }
  }
}

void LoadTable::compute_loads(const Network& network, unsigned threads) {
  std::array<std::vector<double>, 2> margins;
  std::vector<std::vector<TransmissionIndex>> sharing_row;
  for (TransmissionIndex index = 0; index < per_channel(); ++index) {
    for (unsigned half = 0; half < halves_; ++half) {
      margins[half].push_back(network.margin_mw(index, half));
    }
    const std::size_t row = senders_[index].row;
    sharing_row.resize(std::max(sharing_row.size(), row + 1));
    sharing_row[row].push_back(index);
  }
  run_on_threads(threads, [&](unsigned thread) {
    std::vector<Word> overloaded(words_);
    for (std::size_t row = thread; row < sharing_row.size(); row += threads) {
      const Sender& from = senders_[sharing_row[row].front()];
      std::ranges::fill(overloaded, 0);
      for (unsigned half = 0; half < halves_; ++half) {
        const std::span<Load> loads = first_channel_loads(row, half);
        for (std::size_t on = 0; on < loads.size(); ++on) {
          const std::array<NodeIndex, 2>& ends = senders_[on].ends;
          if (ends[half] == from.ends[half]) continue;
          loads[on] = to_load(network.received_mw(from.ends[half], ends[1 - half], from.level),
                              margins[half][on]);
          overloaded[on / 64] |= static_cast<Word>(loads[on] > kCapacity) << (on % 64);
        }
      }
      for (const TransmissionIndex index : sharing_row[row]) {
        std::ranges::copy(overloaded, conflict_row(index).begin());
      }
    }
  });
}

void LoadTable::mirror_conflicts() {
  // One band of 64 rows at a time, so that each mirrored word is written once.
  std::vector<Word> column(per_channel());
  for (std::size_t band = 0; band < words_for(per_channel()); ++band) {
    std::ranges::fill(column, 0);
    for (std::size_t one = band * 64; one < std::min(per_channel(), band * 64 + 64); ++one) {
      for_each_bit(conflicts(one),
                   [&](std::size_t other) { column[other] |= Word{1} << (one % 64); });
    }
    for (std::size_t other = 0; other < per_channel(); ++other) {
      if (column[other] != 0) conflict_row(other)[band] |= column[other];
    }
  }
}

void LoadTable::copy_conflicts_to_channels() {
  for (unsigned channel = 1; channel < channels_; ++channel) {
    for (TransmissionIndex index = 0; index < per_channel(); ++index) {
      const std::span<Word> row = conflict_row(on_channel(index, channel));
      for_each_bit(conflicts(index),
                   [&](std::size_t other) { set_bit(row, channel * per_channel() + other); });
    }
  }
}

void LoadTable::mark_shared_nodes() {
  std::unordered_map<NodeIndex, std::vector<TransmissionIndex>> meeting_at;
  for (TransmissionIndex index = 0; index < size(); ++index) {
    for (const NodeIndex end : ends(index)) meeting_at[end].push_back(index);
  }
  for (const auto& [node, meeting] : meeting_at) {
    for (const TransmissionIndex a : meeting) {
      for (const TransmissionIndex b : meeting) set_bit(conflict_row(a), b);
    }
  }
}

}  // namespace sinr
