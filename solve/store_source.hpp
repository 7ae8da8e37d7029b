#pragma once

#include "solve/column_source.hpp"
#include "store/store.hpp"

namespace sinr {

// Prices by a scan of a store, skipping the blocks and subtrees that cannot hold a heavy matching.
// An unfinished store gives no bound. One shard's bound holds for that shard alone.
class StoreSource : public ColumnSource {
 public:
  // The store must outlive the source.
  StoreSource(const Store& store, unsigned threads);

  PricingAnswer price(const PricingRequest& request, const Stop& stop) override;
};

}  // namespace sinr
