// Wireless networks: built, generated or loaded.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <sinrsched/base.hpp>
#include <string>
#include <vector>

namespace sinrsched {

// A position in Network::links().
using LinkIndex = std::uint32_t;

// The defaults give a range of 330 m.
struct Radio {
  double power_mw = 300;
  double noise_mw = 8e-11;
  double beta = 316.23;  // the SINR that a link needs, as a ratio
  double alpha = 4;      // the path-loss exponent
  double reference_distance_m = 1;
  double reference_loss_db = 0;
};

struct Node {
  std::string id;
  double x = 0;  // metres
  double y = 0;
  double z = 0;
};

struct Link {
  std::string id;
  std::string from;  // ids of nodes
  std::string to;
  std::int64_t demand = 1;
};

// A valid network: ids are unique, values are plausible and each link works alone. Every way to
// make one throws InputError otherwise. It never changes; copies are cheap, and threads may share
// one.
class SINRSCHED_API Network {
 public:
  Network(const std::vector<Node>& nodes, const std::vector<Link>& links, const Radio& radio = {});

  // The network of `sinrsched generate`: nodes uniform in a square, and a link for each pair in
  // range.
  static Network generate(std::size_t nodes, double side_m, std::uint32_t seed,
                          const Radio& radio = {});
  // Reads a network file of any kind of interference, as plain UTF-8.
  static Network load(const std::filesystem::path& file);

  // The text of a network file.
  std::string to_json() const;
  const std::vector<Link>& links() const;

 private:
  friend struct Internals;
  struct State;

  explicit Network(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace sinrsched
