#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "enum/base/bits.hpp"
#include "enum/network/sparse_loads.hpp"

namespace sinr {

// The one feasibility rule: a set of transmissions is feasible when no two of them conflict and,
// for each member and each half of the slot, the loads that the others put on it add up to at most
// kCapacity. Integer sums do not depend on their order, so every search agrees with every other.
// No sum of loads can overflow.
class LoadTable {
 public:
  // How the loads are kept. The rule is the same either way.
  enum class Form {
    by_size,
    full,    // those of all pairs
    sparse,  // see SparseLoads; a network that is not geometric stays full
  };

  explicit LoadTable(const Network& network, unsigned threads = 1, Form form = Form::by_size);
  // The rule for the transmissions `kept` of the first channel of `whole`, renumbered from 0 in
  // that order, on so many channels. Its form is full.
  LoadTable(const LoadTable& whole, std::span<const TransmissionIndex> kept, unsigned channels = 1);

  std::size_t size() const { return per_channel() * channels_; }
  std::size_t per_channel() const { return senders_.size(); }
  unsigned channels() const { return channels_; }
  // The data, and with acknowledgements the answers.
  unsigned halves() const { return halves_; }

  unsigned channel_of(TransmissionIndex index) const {
    return index < per_channel() ? 0 : static_cast<unsigned>(index / per_channel());
  }
  TransmissionIndex on_channel(TransmissionIndex index, unsigned channel) const {
    return index - channel_of(index) * per_channel() + channel * per_channel();
  }
  // Its sender and its receiver.
  std::array<NodeIndex, 2> ends(TransmissionIndex index) const { return sender(index).ends; }
  LinkIndex link_of(TransmissionIndex index) const { return sender(index).link; }
  std::int64_t packets(TransmissionIndex index) const { return sender(index).packets; }
  // Its place among the power levels, from the lowest.
  unsigned level(TransmissionIndex index) const { return sender(index).level; }
  // The links of the network, which link_of() counts among.
  std::size_t link_count() const { return link_count_; }

  // The transmissions that can never share a slot with this one, itself included. Symmetric.
  std::span<const Word> conflicts(TransmissionIndex index) const {
    return {conflicts_.data() + index * words_, words_};
  }
  bool conflict(TransmissionIndex a, TransmissionIndex b) const { return has_bit(conflicts(a), b); }

  // What it puts on each transmission: size() loads for the data, and with two halves as many
  // again for the answers. A load is 0 on itself and on other channels, and at most kCapacity on
  // any that it does not conflict with. On one that it conflicts with, the value is at most
  // kCapacity + 1, and means nothing. Only a table that is not sparse() has these rows.
  std::span<const Load> loads_from(TransmissionIndex index) const {
    assert(!sparse());
    return {loads_.data() + first_load_[index], halves_ * size()};
  }
  Load load(TransmissionIndex from, TransmissionIndex on, unsigned half = 0) const {
    if (sparse()) [[unlikely]] {
      return computed_load(from, on, half);
    }
    return loads_from(from)[half * size() + on];
  }

  bool sparse() const { return !sparse_.empty(); }
  // Of a sparse table. They go by the transmissions of the first channel.
  const SparseLoads& sparse_loads(unsigned half) const { return sparse_[half]; }

  bool feasible(std::span<const TransmissionIndex> members) const;

 private:
  struct Sender {
    std::array<NodeIndex, 2> ends;
    LinkIndex link;
    unsigned level;
    std::int64_t packets;
    std::size_t row;  // of loads, shared by those that send alike
  };

  const Sender& sender(TransmissionIndex index) const { return senders_[on_channel(index, 0)]; }
  std::span<Word> conflict_row(TransmissionIndex index) {
    return {conflicts_.data() + index * words_, words_};
  }
  std::span<Load> first_channel_loads(std::size_t row, unsigned half);
  std::size_t row_length() const { return (halves_ * channels_ + channels_ - 1) * per_channel(); }
  [[gnu::pure]] Load computed_load(TransmissionIndex from, TransmissionIndex on,
                                   unsigned half) const;
  bool is_plainly_borne(TransmissionIndex member, unsigned half, std::span<const Word> slot) const;
  void allocate_conflicts();
  void allocate_loads(std::size_t rows);
  void compute_loads(const Network& network, unsigned threads);
  void mirror_conflicts();
  void copy_conflicts_to_channels();
  void mark_shared_nodes();

  unsigned channels_;
  unsigned halves_;
  std::size_t link_count_;
  std::vector<Sender> senders_;  // of the first channel
  std::size_t words_ = 0;
  // Each row holds one channel's loads between runs of zeros, and each channel sees it through a
  // window of its own. So C channels take C times the memory, and not C squared times.
  std::vector<Load> loads_;
  std::vector<std::size_t> first_load_;
  std::vector<SparseLoads> sparse_;  // by half, in place of those two
  std::vector<Word> conflicts_;
};

}  // namespace sinr
