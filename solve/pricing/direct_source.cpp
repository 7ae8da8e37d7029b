#include "solve/pricing/direct_source.hpp"

#include "solve/pricing/heavy_search.hpp"

namespace sinr {

PricingAnswer DirectSource::price(const PricingRequest& request, const Stop& stop) {
  const HeavySearchResult found = search_heavy(*table_, request, most_steps_, stop);
  HeavyMatchings heaviest(request);
  for (const Matching& matching : found.heavy) heaviest.offer(matching);
  PricingAnswer answer = heaviest.answer(false);
  if (!found.complete) return answer;
  Weight bound = request.threshold;
  for (BundleIndex bundle = 0; bundle < table_->size(); ++bundle) {
    bound += request.weights[bundle] - found.weights[bundle];
  }
  answer.bound = bound;
  return answer;
}

}  // namespace sinr
