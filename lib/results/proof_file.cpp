#include "lib/results/proof_file.hpp"

#include <fmt/format.h>

#include "enum/base/invariant.hpp"
#include "lib/results/fingerprint.hpp"

namespace sinr {
namespace {

void write_claim(std::size_t scenario, const Result& result, const IntegerResult& whole,
                 OutputFile& file) {
  if (whole.lower_bound - 1 < result.fractional.lower_bound * whole.frame.repeats) return;
  ensure(whole.refutation != nullptr, "a bound above the certificate's has a proof");
  file.write(fmt::format("claim {} {} {}\n", scenario, whole.frame.repeats.get_str(),
                         whole.lower_bound.get_str()));
  for (std::vector<const Refutation*> open{whole.refutation.get()}; !open.empty();) {
    const Refutation& next = *open.back();
    open.pop_back();
    file.write(next.steps);
    for (std::size_t index = next.cases.size(); index-- > 0;)
      open.push_back(next.cases[index].get());
  }
}

}  // namespace

void write_proof(const Network& network, std::span<const Scenario> scenarios, OutputFile& file) {
  file.write(fmt::format("{} {}\nnetwork {}\n", kProofFormat, kProofVersion,
                         network_fingerprint(network)));
  for (std::size_t index = 0; index < scenarios.size(); ++index) {
    const Result& result = scenarios[index].result;
    if (result.integer) write_claim(index, result, *result.integer, file);
    if (result.repeated && !(result.integer && result.repeated->frame.repeats == 1)) {
      write_claim(index, result, *result.repeated, file);
    }
  }
  file.write("end\n");
  file.commit();
}

}  // namespace sinr
