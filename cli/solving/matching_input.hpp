#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "enum/search/matchings.hpp"
#include "solve/column_source.hpp"
#include "store/store.hpp"

namespace sinr {

class Ranks;

// What NET|STORE... names on a command line: one network file, or the files of one store.
class MatchingInput {
 public:
  // With `network_only`, a store stands for its network file. Otherwise an unfinished one is an
  // InputError: nothing could be proven from it. With `ranks`, they hold the store's shards.
  explicit MatchingInput(const std::vector<std::string>& paths, bool network_only = false,
                         Ranks* ranks = nullptr);

  const Network& network() const { return store_ ? store_->network() : *network_; }
  // Null for a network file, and when ranks hold it.
  const Store* store() const { return store_.get(); }
  // What prices from the store. Null for a network file, which the solver searches by itself.
  std::unique_ptr<ColumnSource> open_source(unsigned threads) const;

  // These two go over what the store holds, or else search `loads`, which is the network's.
  Count count(const LoadTable& loads, const CountOptions& options) const;
  void for_each_matching(const LoadTable& loads, bool maximal, const MatchingVisitor& visit) const;

 private:
  void open_on_ranks(const std::vector<std::string>& paths, bool network_only, Ranks& ranks);

  std::optional<Network> network_;
  std::unique_ptr<Store> store_;
  Ranks* ranks_ = nullptr;
};

}  // namespace sinr
