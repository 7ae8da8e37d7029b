#pragma once

#include <memory>

#include "solve/base/column_source.hpp"
#include "solve/base/statistics.hpp"
#include "solve/model/services.hpp"

namespace sinr {

// What all the techniques of one solver share. A copy, for another thread, has the same services.
struct Context {
  explicit Context(const LoadTable& loads)
      : owner(std::make_shared<const Services>(loads)), services(*owner) {}

  std::shared_ptr<const Services> owner;
  const Services& services;
  Statistics statistics;
  ColumnSource* store = nullptr;  // to price from, if any
  bool store_alone = false;       // whether even where a direct search would be quicker
  unsigned threads = 1;           // for the integer search
  bool keeps_proofs = false;      // of the bounds on whole frames
};

}  // namespace sinr
