#pragma once

#include <string>
#include <vector>

#include "lib/results/result_json.hpp"
#include "lib/verify/certificate_search.hpp"

namespace sinr {

// Each statement is a sentence for the user that starts with its place in the file.
struct Verdict {
  // How the question that the file answers differs from the network's own. It is no fault.
  std::vector<std::string> differences;
  std::vector<std::string> confirmed;
  std::vector<std::string> unchecked;
  std::vector<std::string> faults;
  bool stopped = false;  // the check of a certificate or a proof did not end

  bool ok() const { return faults.empty() && !stopped; }
};

// With the path of a proof, it confirms bounds that are above the certificate's too. Throws
// InputError if that file cannot be read.
Verdict verify_result(const Network& network, const ResultFile& file, const SearchLimits& limits,
                      const std::string& proof_path = "");

}  // namespace sinr
