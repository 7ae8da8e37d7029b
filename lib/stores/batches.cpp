#include "lib/stores/batches.hpp"

#include <utility>

namespace sinr {

void for_each_batch(const Store& store, const MatchingFilter& filter, const BatchOptions& options,
                    const std::function<void(std::string)>& take) {
  static_assert(kMaxTabulatedTransmissions <= UINT16_MAX);
  const std::size_t width = store.network().transmissions_per_channel();
  std::string batch;
  std::int64_t rows = 0;
  const auto append = [&](std::uint16_t number) {
    batch.append(reinterpret_cast<const char*>(&number), sizeof number);
  };
  const auto add = [&](std::span<const TransmissionIndex> members) {
    if (options.dense) {
      const std::size_t start = batch.size();
      batch.append(width, '\0');
      for (const TransmissionIndex member : members) batch[start + member.number()] = 1;
    } else {
      append(members.size());
      for (const TransmissionIndex member : members) append(member.number());
    }
    if (++rows < options.rows) return;
    rows = 0;
    const std::size_t bytes = batch.size();
    take(std::exchange(batch, {}));
    batch.reserve(bytes);
  };
  store.for_each_matching(add, filter, options.on_block);
  if (rows > 0) take(std::move(batch));
}

}  // namespace sinr
