#include "lib/verify/proof_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

// Far beyond the digits of any exact basis, and little enough to hold.
constexpr std::size_t kLongestProofToken = 1 << 20;
constexpr std::size_t kTokenBytesShown = 24;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool parts_tokens(int byte) { return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n'; }

std::string shown_token(std::string token) {
  if (token.size() > kTokenBytesShown) token = token.substr(0, kTokenBytesShown) + "...";
  std::ranges::replace_if(
      token, [](char byte) { return byte < ' ' || byte > '~'; }, '?');
  return token;
}

}  // namespace

ProofReader::ProofReader(std::string path)
    : path_(std::move(path)), file_(std::fopen(path_.c_str(), "rb"), std::fclose) {
  if (!file_) throw InputError("{}: cannot be read: {}", path_, std::strerror(errno));
  advance();
  if (next_.starts_with(kByteOrderMark)) next_.erase(0, kByteOrderMark.size());
}

void ProofReader::advance() {
  line_of_last_ = line_of_next_;
  next_.clear();
  for (int byte = 0; (byte = getc_unlocked(file_.get())) != EOF;) {
    if (byte == '\n') ++line_;
    if (!parts_tokens(byte)) {
      line_of_next_ = line_;
      next_.push_back(static_cast<char>(byte));
      if (next_.size() > kLongestProofToken) refuse("the next word is longer than a megabyte");
    } else if (!next_.empty()) {
      return;
    }
  }
  if (std::ferror(file_.get()) != 0) {
    throw InputError("{}: cannot be read: {}", path_, std::strerror(errno));
  }
}

bool ProofReader::takes(std::string_view word) {
  if (next_ != word) return false;
  advance();
  return true;
}

std::string ProofReader::word() {
  if (at_end()) refuse_next("a word");
  std::string taken = next_;
  advance();
  return taken;
}

void ProofReader::expect(std::string_view word) {
  if (!takes(word)) refuse_next(fmt::format("\"{}\"", word));
}

mpz_class ProofReader::number() {
  if (at_end() || next_.find_first_not_of("0123456789") != std::string::npos) {
    refuse_next("a whole number");
  }
  mpz_class value(next_, 10);
  advance();
  return value;
}

std::size_t ProofReader::index(std::size_t count, std::string_view what) {
  const mpz_class value = number();
  if (value >= count) refuse(fmt::format("there is no {} {}", what, shown_token(value.get_str())));
  return value.get_ui();
}

std::string ProofReader::place() const { return fmt::format("{}: line {}", path_, line_of_last_); }

void ProofReader::refuse(std::string_view cause) const {
  throw ProofFault(fmt::format("{}: {}", place(), cause));
}

void ProofReader::refuse_next(std::string_view expected) {
  line_of_last_ = line_of_next_;
  if (at_end()) refuse(fmt::format("the proof is cut short, where {} should follow", expected));
  refuse(fmt::format("\"{}\" stands where {} should", shown_token(next_), expected));
}

}  // namespace sinr
