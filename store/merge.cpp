#include "store/merge.hpp"

#include "store/block_writer.hpp"

namespace sinr {

StoreSummary merge_store(const Store& shards, const std::filesystem::path& path, bool replace,
                         const std::function<void(std::size_t)>& on_progress) {
  const StoreSummary& given = shards.summary();
  Appender file(path, replace ? Appender::Target::replacing : Appender::Target::fresh);
  const Job job{given.codec, {}, {whole_tree(shards.tree_key().size())}};
  file.commit(opening_records(shards.network(), shards.tree_key(), job));
  BlockWriter writer(file, {.maximal = given.maximal, .codec = given.codec}, {});
  for (std::size_t block = 0; block < given.blocks; ++block) {
    shards.with_block(block, [&](const BlockHead& head, ByteSpan body) {
      verify_checksums(head, body);
      writer.add({head, Bytes(body.begin(), body.end())});
    });
    if (on_progress) on_progress(block + 1);
  }
  StoreSummary merged = writer.finish(given.complete);
  file.publish();
  return merged;
}

}  // namespace sinr
