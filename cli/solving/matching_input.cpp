#include "cli/solving/matching_input.hpp"

#include <fmt/format.h>

#include "cli/enumerating/store_summary.hpp"
#include "cli/shell/inputs.hpp"
#include "enum/base/error.hpp"
#include "solve/store_source.hpp"
#include "store/store_file.hpp"

namespace sinr {

MatchingInput::MatchingInput(const std::vector<std::string>& paths, bool network_only) {
  if (paths.size() == 1 && (network_only || !looks_like_store(paths[0]))) {
    network_ = load_network(paths[0]);
    return;
  }
  if (!looks_like_store(paths[0]) && std::filesystem::exists(paths[0])) {
    throw InputError("{}: only the shards of one store go together; an output file needs -o",
                     fmt::join(paths, ", "));
  }
  if (network_only) {
    network_ = open_store(paths, Store::Shards::any).network();
    return;
  }
  store_ = std::make_unique<Store>(std::vector<std::filesystem::path>(paths.begin(), paths.end()));
  if (!store_->summary().complete) {
    throw InputError(
        "{}: the store is unfinished, so nothing can be proven from it; `enumerate --resume` "
        "finishes it, and `solve --method direct` does without its matchings",
        store_name(paths));
  }
}

std::unique_ptr<ColumnSource> MatchingInput::open_source(unsigned threads) const {
  return store_ ? std::make_unique<StoreSource>(*store_, threads) : nullptr;
}

Count MatchingInput::count(const LoadTable& loads, const CountOptions& options) const {
  return store_ ? Count{store_->summary().matchings, true} : count_matchings(loads, options);
}

void MatchingInput::for_each_matching(const LoadTable& loads, bool maximal,
                                      const MatchingVisitor& visit) const {
  if (store_) {
    store_->for_each_matching(visit);
  } else {
    sinr::for_each_matching(loads, maximal, visit);
  }
}

}  // namespace sinr
