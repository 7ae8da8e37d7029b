#pragma once

#include <random>
#include <unordered_set>

#include "solve/base/budget.hpp"
#include "solve/frames/instance.hpp"
#include "solve/pricing/bundle_table.hpp"

namespace sinr {

// The LP over some services, solved roughly by the method of multipliers (Hestenes, 1969). A row's
// weight is its last multiplier plus a penalty on what it lacks, or 0 if that is negative, and each
// column in turn takes the length at which it weighs 1. So the duals move little from round to
// round, where those of the simplex jump between corners, and a row with room to spare weighs
// exactly nothing. A step costs as much as a column has members. It proves nothing by itself.
class ProximalLp {
 public:
  static constexpr Weight kUnit = 1'000'000'000;  // the weight that stands for a dual of 1

  // Starts from a frame of the instance, which is of one channel and must outlive it.
  ProximalLp(const Instance& instance, std::vector<ServiceIndex> services, const Frame& start);
  // Starts from the columns and the duals of an LP over other services.
  ProximalLp(const ProximalLp& other, std::vector<ServiceIndex> services);

  // By row.
  const std::vector<ServiceIndex>& services() const { return services_; }
  const BundleTable& table() const { return *table_; }

  // Solves on for a while, and looks for new columns. Returns what the heaviest of them weighs.
  double improve(Budget& budget);
  // Solves on for longer with the columns that are known, so that both sides are nearly feasible.
  void settle(Budget& budget);
  // It grows to be maximal.
  void add_column(const Column& column);

  // By row, and their running mean over some rounds.
  std::vector<Weight> weights() const;
  const std::vector<double>& mean_duals() const { return mean_duals_; }
  // What the weights of the rows would prove, if they were a certificate.
  double value_of(std::span<const Weight> weights) const;
  double value() const { return value_of(weights()); }
  Weight heaviest_known(std::span<const Weight> weights) const;
  // Its columns in use, with their lengths rounded to so many repeats. Rows may lack a little.
  Frame frame(Demand repeats) const;

 private:
  struct Held {
    Column column;
    double length = 0;
    std::size_t idle_rounds = 0;
  };

  ProximalLp(const Instance& instance, std::vector<ServiceIndex> services);

  double demand(BundleIndex row) const;
  void add_grown(const Column& column, double length);
  void set_length(Held& held, double length);
  void step(Held& held);
  void sweep(std::size_t updates, Budget& budget);
  void retire_idle_columns();

  const Instance* instance_;
  std::vector<ServiceIndex> services_;
  std::shared_ptr<const BundleTable> table_;
  double penalty_ = 0;           // for each slot that a row lacks
  std::vector<double> lacking_;  // by row
  std::vector<double> duals_;    // before the negative ones count as 0
  std::vector<double> mean_duals_;
  std::vector<Held> columns_;
  std::vector<Held> retired_;  // weighed only once a round, the oldest first
  std::unordered_set<std::uint64_t> known_;
  std::minstd_rand random_;
};

}  // namespace sinr
