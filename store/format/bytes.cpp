#include "store/format/bytes.hpp"

#include <zlib.h>

#include "enum/base/error.hpp"

namespace sinr {

std::uint32_t checksum(ByteSpan bytes, std::uint32_t before) {
  return bytes.empty() ? before : crc32_z(before, bytes.data(), bytes.size());
}

void ByteWriter::raw(ByteSpan bytes) { bytes_.insert(bytes_.end(), bytes.begin(), bytes.end()); }

void ByteWriter::number(std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes_.push_back(static_cast<std::uint8_t>(value | 0x80));
  bytes_.push_back(static_cast<std::uint8_t>(value));
}

std::uint64_t ByteReader::number(std::uint64_t most) {
  std::uint64_t value = 0;
  for (unsigned shift = 0; shift < 64; shift += 7) {
    const std::uint64_t byte = raw(1)[0];
    value |= (byte & 0x7F) << shift;
    if (byte >= 0x80) continue;
    if (value > most) throw FormatError("it has {} where at most {} can stand", value, most);
    return value;
  }
  throw FormatError("it has a number of over 64 bits");
}

ByteSpan ByteReader::raw(std::size_t size) {
  if (size > unread_.size()) throw FormatError("it ends too early");
  const ByteSpan taken = unread_.first(size);
  unread_ = unread_.subspan(size);
  return taken;
}

void ByteReader::require_end() const {
  if (!at_end()) throw FormatError("it has {} bytes too many", unread_.size());
}

}  // namespace sinr
