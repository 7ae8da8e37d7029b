#include "store/store_file.hpp"

#include <gtest/gtest.h>

#include "test/support/scratch.hpp"

namespace sinr {
namespace {

TEST(StoreFile, OtherFilesDoNotLookLikeStores) {
  const Scratch scratch;
  EXPECT_FALSE(looks_like_store(scratch.write("empty", "")));
  EXPECT_FALSE(looks_like_store(scratch.write("text", std::string(100, 'x'))));
  EXPECT_FALSE(looks_like_store(scratch.folder()));
}

}  // namespace
}  // namespace sinr
