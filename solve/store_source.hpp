#pragma once

#include "solve/column_source.hpp"
#include "store/store.hpp"

namespace sinr {

// Prices by a scan of a store, skipping the blocks and subtrees that cannot hold a heavy matching.
// An unfinished store gives no bound. A shard's bound counts only with those of all the others.
class StoreSource : public ColumnSource {
 public:
  // The store must outlive the source.
  StoreSource(const Store& store, unsigned threads) : store_(&store), threads_(threads) {}

  PricingAnswer price(const PricingRequest& request, const Stop& stop) override;

 private:
  const Store* store_;
  unsigned threads_;
};

}  // namespace sinr
