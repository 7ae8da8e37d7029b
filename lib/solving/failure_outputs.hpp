#pragma once

#include <list>
#include <string>
#include <vector>

#include "lib/files/output_file.hpp"
#include "solve/questions/failures.hpp"

namespace sinr {

// The files that get a ranking of failures, as JSON or as a table.
class FailureOutputs {
 public:
  // Throws InputError for what could not be written later, so that no solve is wasted.
  FailureOutputs(const std::vector<std::string>& paths, bool force,
                 const std::vector<std::string>& inputs);

  void write(const Network& network, Failing failing, const FailureRanking& ranking);

 private:
  std::vector<std::string> paths_;
  std::list<OutputFile> files_;
};

}  // namespace sinr
