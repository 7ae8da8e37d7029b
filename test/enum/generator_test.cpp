#include "enum/network/generator.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "test/support/networks.hpp"

namespace sinr {
namespace {

#ifdef __GLIBC__
TEST(Generator, DrawsTheNumbersOfGlibc) {
  for (const std::uint32_t seed : {0U, 1U, 222U, 2147483647U, 2147483648U, 4294967295U}) {
    AdditiveRandom random(seed);
    std::srand(seed);
    for (int draw = 0; draw < 100; ++draw) ASSERT_EQ(random.next(), std::rand()) << seed;
  }
}
#endif

// The figures are from G. I. Ricardo's published result files.
TEST(Generator, GivesThePublishedNetworks) {
  const Network mixed = published_network(30, 3000, 226, Direction::mixed);
  EXPECT_EQ(mixed.links().size(), 20U);
  EXPECT_EQ(plain_matchings(LoadTable(mixed)).size(), 287U);
  const Network one = published_network(40, 6000, 748, Direction::one, 3.2);
  EXPECT_EQ(one.links().size(), 107U);
  EXPECT_EQ(plain_matchings(LoadTable(one)).size(), 405U);
}

}  // namespace
}  // namespace sinr
