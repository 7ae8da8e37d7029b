#include "solve/stages/fixed_search.hpp"

#include "solve/frames/first_fit.hpp"
#include "solve/integer/proof_steps.hpp"

namespace sinr {

FixedSearch::FixedSearch(Context& context, std::span<const Demand> demands,
                         const BoundsListener& listener, const Stop& stop)
    : instance_(context, demands), fractional_(instance_, restoring(listener, 1), stop) {}

BoundsListener FixedSearch::restoring(const BoundsListener& listener, Demand repeats) const {
  return [listener, aside = mpz_class(instance_.set_aside().slots * repeats)](
             const mpq_class& lower, const mpq_class& upper) {
    listener(lower + aside, upper + aside);
  };
}

Certificate FixedSearch::certificate() {
  Certificate whole = fractional_.bounds().lower().certificate;
  for (const ScheduleEntry& entry : instance_.set_aside().schedule) {
    whole.numerators[instance_.services().of(entry.matching.front())] = whole.denominator;
  }
  return whole;
}

void FixedSearch::adopt(const Frame& frame, const Stop& stop) {
  Frame slots = frame;
  slots.routes.clear();
  fractional_.bounds().offer(complete_frame(instance_, std::move(slots), stop).frame);
}

// A service that is set aside weighs 1 only as long as those without a demand weigh nothing.
void FixedSearch::adopt(Certificate certificate) {
  for (ServiceIndex service = 0; service < certificate.numerators.size(); ++service) {
    if (instance_.demands()[service] == 0) certificate.numerators[service] = 0;
  }
  fractional_.offer(certificate);
}

IntegerResult FixedSearch::shortest(const IntegerResult& known, const BoundsListener& listener,
                                    const Stop& stop, double& work) {
  const Demand repeats = known.frame.repeats.get_si();
  const mpz_class aside = instance_.set_aside().slots * repeats;
  IntegerSearch search(fractional_, repeats, restoring(listener, repeats), stop);
  if (known.frame.slots < search.bounds().frame().slots + aside) {
    search.bounds().offer(complete_frame(instance_, known.frame, stop).frame);
  }
  search.bounds().raise_to(known.lower_bound - aside, nullptr);
  search.prove(stop);
  work += search.work();
  IntegerResult result{instance_.restored(search.bounds().frame()),
                       search.bounds().lower() + aside};
  if (result.lower_bound == known.lower_bound) {
    result.refutation = known.refutation;
  } else if (instance_.context().keeps_proofs) {
    result.refutation = whole_refutation(search.bounds().result().refutation);
  }
  return result;
}

// Where no search has raised the bound, this LP's own certificate has.
SharedRefutation FixedSearch::whole_refutation(SharedRefutation of_search) {
  if (!of_search) return closed_by(bound_step(certificate()));
  std::vector<ServiceIndex> aside;
  for (const ScheduleEntry& entry : instance_.set_aside().schedule) {
    aside.push_back(instance_.services().of(entry.matching.front()));
  }
  return after_steps(services_step("alone", aside), std::move(of_search));
}

Frame FixedSearch::guess(Demand repeats, Budget& budget, bool hasty) {
  IntegerSearch search(
      fractional_, repeats, [](const mpq_class&, const mpq_class&) {}, budget.stop());
  search.guess(budget, hasty);
  return instance_.restored(search.bounds().frame());
}

}  // namespace sinr
