#include <gmock/gmock.h>

#include "enum/base/error.hpp"
#include "enum/network/load_table.hpp"

namespace sinr {
namespace {

NetworkSpec one_link_of(double metres) {
  NetworkSpec spec;
  spec.nodes = {{"a", Position{}}, {"b", Position{metres, 0, 0}}};
  spec.links = {{"up", 0, 1}};
  return spec;
}

std::string refusal_of(NetworkSpec spec) {
  try {
    const Network network(std::move(spec));
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Network, NamesALinkThatIsInfeasibleAloneAndItsSinr) {
  EXPECT_EQ(refusal_of(one_link_of(329)), "accepted");
  EXPECT_THAT(refusal_of(one_link_of(1000)),
              testing::AllOf(testing::HasSubstr("up"), testing::HasSubstr("5.7")));
}

TEST(Network, RefusesSelfLinksAndDoubledIds) {
  NetworkSpec spec = one_link_of(100);
  spec.links.push_back({"up", 1, 0});
  EXPECT_THAT(refusal_of(spec), testing::HasSubstr("up"));
  spec.links.back() = {"loop", 1, 1};
  EXPECT_THAT(refusal_of(spec), testing::HasSubstr("loop"));
}

TEST(LoadTable, LinksThatShareANodeConflictEvenWithoutInterference) {
  NetworkSpec spec;
  spec.interference = Interference::none;
  spec.nodes = {{"a"}, {"b"}, {"c"}, {"d"}};
  spec.links = {{"ab", 0, 1}, {"bc", 1, 2}, {"cd", 2, 3}};
  const LoadTable loads((Network(spec)));
  EXPECT_TRUE(loads.feasible(Matching{0, 2}));
  EXPECT_FALSE(loads.feasible(Matching{0, 1}));
}

}  // namespace
}  // namespace sinr
