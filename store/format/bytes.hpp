#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

namespace sinr {

using Bytes = std::vector<std::uint8_t>;
using ByteSpan = std::span<const std::uint8_t>;

inline ByteSpan bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}
inline std::string_view text_of(ByteSpan bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// CRC-32, as in zlib, continued from `before`.
std::uint32_t checksum(ByteSpan bytes, std::uint32_t before = 0);

// Numbers are unsigned LEB128: seven bits a byte, lowest first.
class ByteWriter {
 public:
  void number(std::uint64_t value);
  // Their count, then each.
  template <class Number>
  void numbers(const std::vector<Number>& values) {
    number(values.size());
    for (const Number value : values) number(value);
  }
  void raw(ByteSpan bytes);

  Bytes take() { return std::move(bytes_); }

 private:
  Bytes bytes_;
};

// Every method throws FormatError when the bytes run out, or a number is above its `most`.
class ByteReader {
 public:
  static constexpr std::uint64_t kAny = std::numeric_limits<std::uint64_t>::max();

  explicit ByteReader(ByteSpan bytes) : unread_(bytes) {}

  std::uint64_t number(std::uint64_t most = kAny);
  // Of things that take at least a byte each.
  std::size_t count() { return number(unread_.size()); }
  template <class Number>
  std::vector<Number> numbers(std::uint64_t most) {
    std::vector<Number> values(count());
    for (Number& value : values) value = static_cast<Number>(number(most));
    return values;
  }
  ByteSpan raw(std::size_t size);
  ByteSpan rest() { return raw(unread_.size()); }

  bool at_end() const { return unread_.empty(); }
  void require_end() const;

 private:
  ByteSpan unread_;
};

}  // namespace sinr
