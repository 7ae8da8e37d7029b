#pragma once

#include <random>

#include "solve/lp/master.hpp"
#include "solve/model/context.hpp"
#include "solve/pricing/channel_parts.hpp"
#include "solve/pricing/column_pool.hpp"

namespace sinr {

// What a round of pricing came to.
struct Priced {
  std::size_t added = 0;  // columns that are new to the master
  // The weights that were asked about, lowered or scaled until they are proven to be a certificate.
  std::optional<Certificate> certificate;
  bool none_heavy = false;  // whether that is proven of the weights as they were
  bool by_store = false;
};

// The ways of finding heavy columns, in the order in which they are asked, and what they remember.
class Pricers {
 public:
  enum class Order {
    searching,   // the store, if there is one, only in place of the exact search
    from_store,  // the pool, and then the store
    heuristic,   // nothing that could take long, and so no proof
    known,       // no search at all
  };

  Pricers(Context& context, Order order) : context_(&context), order_(order) {}

  void work_in(Context& context) { context_ = &context; }
  Order order() const { return order_; }
  void set_order(Order order) { order_ = order; }
  ColumnPool& pool() { return pool_; }
  const ColumnPool& pool() const { return pool_; }
  // For a table of several channels. Copies share them, and what they learn.
  void set_parts(std::shared_ptr<ChannelParts> parts) { parts_ = std::move(parts); }

  // Adds columns that are heavy under the master's duals, by the first pricers that find enough.
  Priced improve(const BundleTable& table, Master& master, const PricingRequest& request,
                 Budget& budget);
  // Asks only those that cover every column, for as long as they need.
  Priced refute(const BundleTable& table, Master& master, const PricingRequest& request,
                const Stop& stop);
  // A maximal column that holds those of the rows that fit. It serves the rows that will have a
  // weight next.
  Column grown(const BundleTable& table, const Master& master, const Column& column);

 private:
  struct Round {
    const BundleTable& table;
    Master& master;
    const PricingRequest& request;
    Budget& budget;
    Priced priced = {};
  };
  // True if no later one need be asked.
  using Pricer = bool (Pricers::*)(Round&);

  Priced ask_in_turn(std::initializer_list<Pricer> pricers, Round round);
  bool from_pool(Round& round);
  bool from_known_parts(Round& round);
  bool by_packing(Round& round);
  bool from_all_parts(Round& round);
  bool by_tabu_search(Round& round);
  bool from_store(Round& round);
  bool by_exact_search(Round& round);

  void smooth(const Master& master, std::span<const Weight> duals);
  std::vector<Column> tabu_columns(const Round& round, std::span<const Weight> guide,
                                   std::size_t moves);
  void take(std::vector<Column> columns, Round& round);
  void take_from_pool(Round& round);

  Context* context_;
  Order order_;
  ColumnPool pool_;
  std::shared_ptr<ChannelParts> parts_;
  std::vector<Weight> smoothed_;  // a running mean of the duals
  double last_proof_steps_ = 0;   // what the last exact search or pass cost
  std::minstd_rand random_;
};

}  // namespace sinr
