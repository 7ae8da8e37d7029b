#include "store/format/compression.hpp"

#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filter/zlib.hpp>
#include <boost/iostreams/filter/zstd.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>
#include <string>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

namespace io = boost::iostreams;

constexpr std::streamsize kFilterBuffer = 1 << 16;
// Higher levels of zlib cost more time than the search itself, and save about a tenth.
constexpr int kZlibLevel = 1;
constexpr std::uint32_t kZstdLevel = 3;

// Boost's zstd filter waits for ever on a stream that is cut short, unless its source objects.
class StrictSource {
 public:
  using char_type = char;
  using category = io::source_tag;

  explicit StrictSource(std::string_view bytes) : unread_(bytes) {}

  std::streamsize read(char* target, std::streamsize most) {
    if (unread_.empty()) throw FormatError("its compressed stream ends too early");
    const std::size_t size = unread_.copy(target, most);
    unread_.remove_prefix(size);
    return static_cast<std::streamsize>(size);
  }

 private:
  std::string_view unread_;
};

template <class Decompressor>
void inflate_into(Decompressor decompressor, ByteSpan stream, Bytes& plain) {
  StrictSource source(text_of(stream));
  const auto size = static_cast<std::streamsize>(plain.size());
  if (size > 0 && decompressor.read(source, reinterpret_cast<char*>(plain.data()), size) != size) {
    throw FormatError("it decompresses to fewer bytes than it states");
  }
}

}  // namespace

std::string_view codec_name(Codec codec) { return codec == Codec::zlib ? "zlib" : "zstd"; }

Bytes compress(ByteSpan plain, Codec codec) {
  std::string stream;
  io::filtering_ostreambuf filter;
  if (codec == Codec::zlib) {
    filter.push(io::zlib_compressor(kZlibLevel, kFilterBuffer), kFilterBuffer);
  } else {
    filter.push(io::zstd_compressor(kZstdLevel, kFilterBuffer), kFilterBuffer);
  }
  filter.push(io::back_inserter(stream));
  filter.sputn(text_of(plain).data(), std::ssize(plain));
  // A destructor would swallow errors.
  filter.pop();

  ByteWriter packed;
  packed.number(static_cast<std::uint64_t>(codec));
  packed.number(plain.size());
  packed.raw(bytes_of(stream));
  return packed.take();
}

Bytes decompress(ByteSpan packed, std::size_t most) {
  ByteReader reader(packed);
  const std::uint64_t codec = reader.number();
  Bytes plain(reader.number(most));
  try {
    if (codec == static_cast<std::uint64_t>(Codec::zlib)) {
      inflate_into(io::zlib_decompressor(io::zlib::default_window_bits, kFilterBuffer),
                   reader.rest(), plain);
    } else if (codec == static_cast<std::uint64_t>(Codec::zstd)) {
      inflate_into(io::zstd_decompressor(kFilterBuffer), reader.rest(), plain);
    } else {
      throw FormatError("it names the unknown codec {}", codec);
    }
  } catch (const std::ios_base::failure&) {
    throw FormatError("it cannot be decompressed");
  }
  return plain;
}

}  // namespace sinr
