#include <sinrsched/files.hpp>

#include "lib/api/conversion.hpp"
#include "lib/api/internals.hpp"
#include "lib/audit/verify_file.hpp"
#include "lib/files/text_file.hpp"
#include "lib/solving/solver_thread.hpp"

namespace sinrsched {
namespace {

Verdict public_verdict(const sinr::Verdict& verdict) {
  return {verdict.ok(), verdict.faults, verdict.confirmed, verdict.unchecked, verdict.differences};
}

sinr::SearchLimits inner_limits(const Limits& limits) {
  return {.threads = threads_of(limits), .stop = stop_of(limits)};
}

}  // namespace

Verdict verify(const Network& network, const Result& result, const Limits& limits) {
  return verify_with_proof(network, result, {}, limits);
}

Verdict verify_with_proof(const Network& network, const Result& result,
                          const std::filesystem::path& proof, const Limits& limits) {
  return with_public_errors([&] {
    const sinr::Network& inner = Internals::of(network);
    sinr::ResultFile file;
    try {
      file = inner_result_file(inner, result);
    } catch (const sinr::InputError& malformed) {
      return Verdict{false, {malformed.what()}, {}, {}, {}};
    }
    return public_verdict(sinr::verify_result(inner, file, inner_limits(limits), proof));
  });
}

Verdict verify_file(const Network& network, const std::filesystem::path& file,
                    const VerifyOptions& options) {
  Verdict verdict;
  // A frame that someone wrote is compared with the optimum, which takes a solve.
  const auto check = [&] {
    const sinr::AssumedEncoding encoding(options.needs.encoding);
    const sinr::FileVerdict found =
        sinr::verify_file(Internals::of(network), file,
                          {inner_needs_request(options.needs), options.scenario,
                           inner_deploy_options(options.deploy)},
                          inner_limits(options.limits), options.proof);
    verdict = public_verdict(found.verdict);
    if (found.length) verdict.length = found.length->text();
  };
  with_public_errors([&] { sinr::SolverThread().run(check); });
  return verdict;
}

}  // namespace sinrsched
