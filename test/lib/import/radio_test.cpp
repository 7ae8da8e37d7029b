#include "enum/network/network_json.hpp"
#include "test/lib/import/import_fixture.hpp"

namespace sinr {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST_F(Import, ANetworkFileKeepsItsLinksUnderAnotherRadio) {
  const Network plain = network(row_of_three);
  EXPECT_THAT(network_to_json(plain), HasSubstr(R"("version": 1,)"));
  request.radio.channels = 3;
  request.radio.ack = true;
  request.radio.power_levels_dbm = parse_power_levels("40, 5,25");
  request.radio.rates = parse_rates("30:2,10:1");
  const Network rich = network(network_to_json(plain));
  EXPECT_EQ(rich.links(), plain.links());
  EXPECT_EQ(rich.nodes(), plain.nodes());
  EXPECT_THAT(rich.radio().power_levels_dbm, testing::ElementsAre(5, 25, 40));
  // At 300 m, 25 dBm give 26.9 dB and 40 dBm give 41.9: three ways, on each of three channels.
  EXPECT_EQ(rich.transmission_count(), 4 * 3 * 3);
  const std::string text = network_to_json(rich);
  EXPECT_THAT(text, HasSubstr(R"("version": 2,)"));
  EXPECT_EQ(network_from_json(text, "").spec(), rich.spec());

  request.radio = {};
  request.radio.power_dbm = 30;
  EXPECT_EQ(network(text).radio().power_levels_dbm.size(), 0);
  EXPECT_EQ(network(text).radio().rates.size(), 2);
}

TEST_F(Import, WithAcknowledgementsALinkNeedsItsAnswer) {
  const std::string loud_and_quiet = "id,x,y,power_dbm\na,0,0,30\nb,400,0,\n";
  request.radio.ack = true;
  EXPECT_EQ(links_of(loud_and_quiet), "");
  EXPECT_EQ(links_of("from,to,rssi\na,b,-50\nb,a,-60\nb,c,-50\n"), "a>b b>a");
  request.drop_unworkable = true;
  EXPECT_THAT(imported(loud_and_quiet, "a b\n").dropped.at(0).reason,
              HasSubstr("its acknowledgement is too weak"));
}

TEST_F(Import, ANodeHasTheLevelsUpToItsOwnPower) {
  request.radio.power_levels_dbm = {0, 30};
  EXPECT_EQ(links_of("id,x,y,power_dbm\na,0,0,29\nb,300,0,30\n"), "b>a");
  request.drop_unworkable = true;
  EXPECT_THAT(imported("id,x,y,power_dbm\na,0,0,-1\nb,9,0,\n", "a b\n").dropped.at(0).reason,
              HasSubstr("below the lowest power level"));
}

TEST_F(Import, RefusesARadioWithoutMeaning) {
  const auto refused = [](const char* cause) {
    return ThrowsMessage<InputError>(HasSubstr(cause));
  };
  EXPECT_THAT([] { parse_power_levels("5,15,5"); }, refused("5 is given twice"));
  EXPECT_THAT([] { parse_rates("10:1,18:0"); }, refused("the packets of the rate 18:0"));
  EXPECT_THAT([] { parse_rates("10:1,18:1"); }, refused("given twice"));
  EXPECT_THAT([] { parse_rates("10"); }, refused("BETA_DB:PACKETS"));
  request.radio.channels = 0;
  expect_refused(row_of_three, "", "channels is 0");
  request.radio.channels = 2;
  const std::string graph = "p edge 2 1\ne 1 2\n";
  EXPECT_EQ(network(graph).transmission_count(), 4);
  request.radio.power_levels_dbm = {0, 5};
  expect_refused(graph, "", "power levels have no meaning");

  std::string crowd = "id,x,y\n";
  for (int node = 0; node < 30; ++node) crowd += fmt::format("{0},{0},0\n", node);
  request.radio.channels = kMaxChannels;
  expect_refused(crowd, "", "more than 100000 transmissions");
}

TEST_F(Import, WarnsOfARadioOptionThatHasNoEffect) {
  request.radio.power_dbm = 25;
  request.radio.power_levels_dbm = {15, 25};
  EXPECT_EQ(warnings_of(row_of_three), "");
  request.radio.power_dbm = 20;
  request.radio.rates = {{10, 2}, {20, 1}};
  EXPECT_THAT(warnings_of(row_of_three),
              testing::AllOf(HasSubstr("replaces the power"), HasSubstr("20:1 is of no use")));
}

}  // namespace
}  // namespace sinr
