#pragma once

#include <memory>
#include <string>
#include <vector>

namespace sinr {

struct Refutation;
using SharedRefutation = std::shared_ptr<const Refutation>;

// The proof that some frames do not exist, in the words of docs/proofs.md: the steps for one case,
// and then the cases that they leave open.
struct Refutation {
  std::string steps;
  std::vector<SharedRefutation> cases = {};
};

inline SharedRefutation closed_by(std::string steps) {
  return std::make_shared<const Refutation>(Refutation{std::move(steps)});
}

// Null if `rest` is.
inline SharedRefutation after_steps(std::string steps, SharedRefutation rest) {
  if (!rest) return nullptr;
  return std::make_shared<const Refutation>(Refutation{std::move(steps), {std::move(rest)}});
}

}  // namespace sinr
