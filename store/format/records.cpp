#include "store/format/records.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "enum/base/error.hpp"
#include "enum/network/network_json.hpp"
#include "store/format/compression.hpp"

namespace sinr {
namespace {

constexpr std::string_view kFormatName = "sinrsched-store";
constexpr std::size_t kMostRecordBytes = std::size_t{1} << 30;
constexpr std::size_t kChecksumBytes = sizeof(std::uint32_t);

// Big-endian, so that keys sort as their numbers do.
std::string numbered_key(std::string key, std::uint64_t number) {
  for (int shift = 56; shift >= 0; shift -= 8) key.push_back(static_cast<char>(number >> shift));
  return key;
}

Record with_checksum(std::string_view key, Bytes value) {
  const std::uint32_t sum = checksum(value, checksum(bytes_of(key)));
  for (int shift = 0; shift < 32; shift += 8)
    value.push_back(static_cast<std::uint8_t>(sum >> shift));
  return {std::string(key), std::move(value)};
}

Bytes encode_version(std::uint64_t version) {
  ByteWriter writer;
  writer.raw(bytes_of(kFormatName));
  writer.number(version);
  return writer.take();
}

Bytes encode_tree_key(const TreeKey& key) {
  ByteWriter writer;
  writer.number(key.maximal ? 1 : 0);
  writer.numbers(key.transmission_of_rank);
  for (const std::vector<Word>& row : key.lower_conflicts) {
    writer.raw({reinterpret_cast<const std::uint8_t*>(row.data()), row.size() * sizeof(Word)});
  }
  if (!key.senders.empty()) writer.numbers(key.senders.sizes());
  return compress(writer.take(), Codec::zlib);
}

Bytes encode_job(const Job& job) {
  ByteWriter writer;
  writer.number(static_cast<std::uint64_t>(job.codec));
  writer.number(job.shard.index);
  writer.number(job.shard.count);
  writer.number(job.stretches.size());
  for (const Stretch& stretch : job.stretches) write_stretch(writer, stretch);
  return writer.take();
}

}  // namespace

std::string head_key(std::uint64_t block) { return numbered_key("H", block); }
std::string body_key(std::uint64_t block) { return numbered_key("B", block); }

std::vector<Record> opening_records(const Network& network, const TreeKey& key, const Job& job) {
  return {with_checksum(kFormatKey,
                        encode_version(network.radio().plain() && key.senders.empty() ? 1 : 2)),
          with_checksum(kNetworkKey, compress(bytes_of(network_to_json(network)), Codec::zlib)),
          with_checksum(kTreeKey, encode_tree_key(key)), with_checksum(kJobKey, encode_job(job))};
}

std::vector<Record> block_records(std::uint64_t number, Block block) {
  std::vector<Record> records = {with_checksum(head_key(number), encode_head(block.head))};
  records.push_back({body_key(number), std::move(block.body)});
  return records;
}

Record seal_record(std::uint64_t blocks) {
  ByteWriter writer;
  writer.number(blocks);
  return with_checksum(kSealKey, writer.take());
}

ByteSpan checked_value(std::string_view key, ByteSpan value) {
  if (value.size() < kChecksumBytes) throw FormatError("it is too short");
  const ByteSpan content = value.first(value.size() - kChecksumBytes);
  std::uint32_t stored = 0;
  std::memcpy(&stored, &value[content.size()], kChecksumBytes);
  if (checksum(content, checksum(bytes_of(key))) != stored)
    throw FormatError("it fails its checksum");
  return content;
}

std::uint64_t decode_version(ByteSpan value) {
  ByteReader reader(value);
  if (text_of(reader.raw(kFormatName.size())) != kFormatName)
    throw FormatError("it names another format");
  return reader.number();
}

std::string decode_network_json(ByteSpan value) {
  return std::string(text_of(decompress(value, kMostRecordBytes)));
}

TreeKey decode_tree_key(ByteSpan value) {
  const Bytes plain = decompress(value, kMostRecordBytes);
  ByteReader reader(plain);
  TreeKey key;
  key.maximal = reader.number(1) == 1;
  key.transmission_of_rank = reader.numbers<TransmissionIndex>(kMaxTabulatedTransmissions - 1);
  std::vector<bool> ranked(kMaxTabulatedTransmissions);
  for (const TransmissionIndex link : key.transmission_of_rank) {
    if (ranked[link]) throw FormatError("it ranks a link twice");
    ranked[link] = true;
    std::vector<Word> row(words_for(key.lower_conflicts.size()));
    for (Word& word : row) std::memcpy(&word, reader.raw(sizeof word).data(), sizeof word);
    key.lower_conflicts.push_back(std::move(row));
  }
  if (reader.at_end()) return key;
  const std::vector<std::size_t> sizes = reader.numbers<std::size_t>(key.size());
  if (std::ranges::count(sizes, 0) > 0 || std::reduce(sizes.begin(), sizes.end()) != key.size()) {
    throw FormatError("its senders do not share out its links");
  }
  key.senders = Senders(sizes, key.lower_conflicts);
  reader.require_end();
  return key;
}

std::uint32_t content_checksum(ByteSpan value) {
  return checksum(decompress(value, kMostRecordBytes));
}

Job decode_job(ByteSpan value) {
  ByteReader reader(value);
  Job job;
  job.codec = static_cast<Codec>(reader.number(static_cast<std::uint64_t>(Codec::zstd)));
  job.shard.index = static_cast<std::uint32_t>(reader.number(kMaxShards));
  job.shard.count = static_cast<std::uint32_t>(reader.number(kMaxShards));
  if (job.shard.index >= job.shard.count) throw FormatError("it names a shard that cannot exist");
  job.stretches.resize(reader.count());
  for (Stretch& stretch : job.stretches) stretch = read_stretch(reader);
  reader.require_end();
  return job;
}

std::uint64_t decode_seal(ByteSpan value) { return ByteReader(value).number(); }

}  // namespace sinr
