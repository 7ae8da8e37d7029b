#pragma once

#include <functional>

#include "solve/base/result.hpp"
#include "solve/lp/slot_list.hpp"

namespace sinr {

// Duals whose weights pricing has shown to be a certificate.
struct ProvenDuals {
  Duals duals;
  bool by_store = false;
};

struct Convergence {
  // Whether the value reached the floor, or else no column was found that lowers it.
  bool settled = false;
  // Whether pricing showed that there is none, up to floating-point tolerance.
  bool optimal = false;
  // Whether the side system is proven to have no solution.
  bool infeasible = false;
  // The best that pricing left behind, or with a side system the last.
  std::optional<ProvenDuals> proven;
  mpq_class bound = 0;
  Duals of_bound = {};  // those that give the bound, if it is above 0
};

// The LP over some bundles, solved by column generation (Gilmore and Gomory, 1961).
class Relaxation {
 public:
  // The context must outlive it. By default its columns use all the radio's channels.
  explicit Relaxation(Context& context, std::optional<unsigned> channels = std::nullopt);

  // Frees what resume() can make again. That may be on another thread, in a context of its own.
  void park();
  void resume(Context& context);

  Context& context() const { return *context_; }
  // Their demands are those that they came with. The master has the present ones.
  const IndexedVector<BundleIndex, Bundle>& bundles() const { return bundles_; }
  const BundleTable& table() const { return *table_; }
  Master& master() { return master_; }
  const Master& master() const { return master_; }
  Pricers& pricers() { return pricers_; }

  void add_bundles(std::span<const Bundle> bundles);
  // Goes on with these bundles, of which the first are the present ones, perhaps kept apart from
  // more. Each column that is known gives rise to its variants, which need no new placement.
  void restate(std::vector<Bundle> bundles, const Variants& variants);
  // Adds a column of a feasible matching's members, and any other bundles that fit.
  bool add_matching(const Matching& matching);
  // Its columns, those of the pool too, as parts for columns of several channels.
  std::shared_ptr<ChannelParts> as_parts() const;

  // With a list, it bounds only the frames that meet that list's target. New bundles end that.
  const SlotList* list() const { return list_.get(); }
  void price_from(SlotList list);

  // Adds columns until the value is down to `floor` or proven to be above `ceiling`.
  Convergence converge(double floor, const std::optional<mpq_class>& ceiling, Budget& budget);
  // After converge(): the duals of the exact optimum. Absent on a stop, or if new columns lowered
  // the value, so that it pays to converge again.
  std::optional<ProvenDuals> prove(const Stop& stop);
  // The slots of a cover whose entries each lie within a column of the master.
  Frame frame_of(const Cover& cover) const;

 private:
  void append(std::span<const Bundle> bundles);
  void forget_list();
  void ban_what_is_not_listed();
  std::size_t columns_a_round() const;
  Priced improve(const Duals& duals, Budget& budget);

  Context* context_;
  unsigned channels_;
  IndexedVector<BundleIndex, Bundle> bundles_;
  std::shared_ptr<const BundleTable> table_;
  Master master_;
  Pricers pricers_;
  std::shared_ptr<const SlotList> list_;
};

}  // namespace sinr
