#pragma once

#include <span>
#include <vector>

#include "enum/network/load_table.hpp"

namespace sinr {

// A feasible matching that changes a link at a time, with the load that each member bears.
class Slot {
 public:
  explicit Slot(const LoadTable& loads, std::span<const LinkIndex> links = {});

  // In the order in which they were added.
  const std::vector<LinkIndex>& links() const { return links_; }
  const std::vector<Load>& borne() const { return borne_; }
  Matching matching() const;

  bool fits(LinkIndex link) const;
  // The link must fit.
  void add(LinkIndex link);
  void remove(LinkIndex link);

 private:
  const LoadTable* loads_;
  std::vector<LinkIndex> links_;
  std::vector<Load> borne_;
};

}  // namespace sinr
