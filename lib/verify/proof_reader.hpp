#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace sinr {

// A proof that does not hold. Its text starts with the file and the line.
class ProofFault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The words and numbers of a proof (docs/proofs.md), read once and in constant memory. What is not
// there, or not what was asked for, is a ProofFault.
class ProofReader {
 public:
  // Throws InputError if the file cannot be read.
  explicit ProofReader(std::string path);

  // Each takes the next token only if it is that.
  bool takes(std::string_view word);
  bool has_number() const { return !next_.empty() && next_[0] >= '0' && next_[0] <= '9'; }
  bool at_end() const { return next_.empty(); }

  std::string word();
  void expect(std::string_view word);
  // No number of a proof is negative.
  mpz_class number();
  // A number below `count`. `what` names it in a fault, as "bundle".
  std::size_t index(std::size_t count, std::string_view what);

  // Of the token that was taken last.
  std::string place() const;
  [[noreturn]] void refuse(std::string_view cause) const;
  [[noreturn]] void refuse_next(std::string_view expected);

 private:
  void advance();

  std::string path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::string next_;  // empty at the end
  std::uint64_t line_ = 1;
  std::uint64_t line_of_next_ = 1;
  std::uint64_t line_of_last_ = 1;
};

}  // namespace sinr
