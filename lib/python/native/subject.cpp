#include "lib/python/native/subject.hpp"

#include <utility>

#include "enum/base/error.hpp"
#include "lib/stores/store_summary.hpp"

namespace sinr::python {

Subject Subject::of(Network network, std::vector<std::string> files) {
  return {.network = std::make_shared<const Network>(std::move(network)),
          .files = std::move(files)};
}

Subject Subject::of_store(const std::vector<std::string>& files) {
  const auto store =
      std::make_shared<const Store>(std::vector<std::filesystem::path>(files.begin(), files.end()),
                                    files.size() == 1 ? Store::Shards::any : Store::Shards::all);
  return {.network = {store, &store->network()}, .store = store, .files = files};
}

std::string Subject::name() const { return files.empty() ? "the network" : store_name(files); }

const Store& Subject::whole_store() const {
  if (!store) throw InputError("{}: is no store", name());
  require_all_shards(store->labels());
  return *store;
}

MatchingInput Subject::input(bool network_only) const {
  if (!store || network_only) return MatchingInput(network);
  if (!whole_store().summary().complete) refuse_unfinished(files);
  return MatchingInput(store);
}

}  // namespace sinr::python
