#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "test/support/process.hpp"

// import, explain and report, as a user runs them.
namespace sinr {
namespace {

using testing::HasSubstr;
using testing::Not;

class FormatCommands : public testing::Test {
 protected:
  static nlohmann::json json_of(std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {"--json", "--force"});
    const Outcome outcome = run_sinrsched(arguments);
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    return nlohmann::json::parse(outcome.out);
  }
  nlohmann::json import(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {"import", "-o", net});
    return json_of(arguments);
  }
  nlohmann::json solve() const {
    json_of({"solve", net, "-o", result});
    return nlohmann::json::parse(file_bytes(result));
  }

  Scratch scratch;
  const std::string net = scratch.path("net.json");
  const std::string result = scratch.path("result.json");
  const std::string campus = source_file("examples/campus.json");
};

TEST_F(FormatCommands, PetersensGraphHasEdgeValuesThreeAndFour) {
  EXPECT_EQ(import({source_file("examples/petersen.txt"), "--no-interference"})["links"], 15);
  const nlohmann::json solved = solve();
  EXPECT_EQ(solved["fractional"]["value"], "3");
  EXPECT_EQ(solved["integer"]["value"], 4);
}

TEST_F(FormatCommands, TheCampusHasAGain) {
  import({campus});
  EXPECT_EQ(solve()["gain"], "98/97");
}

TEST_F(FormatCommands, ImportCountsUnmeasuredPairsAndIsolatedNodes) {
  const nlohmann::json summary =
      import({scratch.write("rssi.csv", "from,to,rssi_dbm\na,b,-50\nb,c,-95\n")});
  EXPECT_EQ(summary["unmeasured_pairs"], 4);
  EXPECT_EQ(summary["isolated_nodes"], nlohmann::json::array({"c"}));
}

TEST_F(FormatCommands, AFailedImportLeavesNoFile) {
  const Outcome outcome =
      run_sinrsched({"import", scratch.write("bad.csv", "id,x,y\na,1,z\n"), "-o", net});
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}), 1);
}

TEST_F(FormatCommands, RealFilesImport) {
  if (!sample_file("mote_locs.txt")) GTEST_SKIP() << "the sample files are absent";
  const auto sample = [](const char* name) { return sample_file(name).value(); };
  EXPECT_EQ(import({sample("mote_locs.txt"), "--power-dbm", "-25", "--reference-loss-db", "40",
                    "--alpha", "3", "--noise-dbm", "-100", "--beta-db", "10"})["links"],
            222);
  EXPECT_EQ(import({sample("iotlab_grenoble.csv"), "--reference-loss-db", "95"})["nodes"], 250);
  EXPECT_EQ(import({sample("grenoble_sample.k7.gz")})["nodes"], 44);
  const nlohmann::json mesh =
      import({sample("mesh_nodes.csv"), "--links", sample("mesh_links.csv"), "--drop-unworkable"});
  EXPECT_EQ(mesh["links"].get<std::size_t>() + mesh["dropped_links"].size(), 293);
  import({sample("myciel3.col")});
  EXPECT_EQ(solve()["fractional"]["value"], "29/10");
}

TEST_F(FormatCommands, ExplainGivesEachLinksSinrAndWorstInterferer) {
  import({scratch.write("nodes", "a 0 0\nb 10 0\nc 110 0\nd 120 0\ne 20 0\n"), "--links",
          scratch.write("links", "near a b\nfar c d\nloud e c\n")});
  const nlohmann::json two = json_of({"explain", net, "near", "far"});
  EXPECT_EQ(two["feasible"], true);
  // The interferer is ten times as far as the sender, and alpha is 4.
  EXPECT_NEAR(two["links"][0]["sinr_db"], 40, 1e-3);
  EXPECT_NEAR(two["links"][0]["margin_db"], 15, 1e-3);
  const nlohmann::json three = json_of({"explain", net, "near,far,loud"});
  EXPECT_EQ(three["feasible"], false);
  EXPECT_EQ(three["links"][0]["worst_interferer"], "loud");
  EXPECT_EQ(three["reasons"][0], "links far and loud share node c");
  EXPECT_THAT(run_sinrsched({"explain", net, "near", "a"}).err, HasSubstr("that is a node"));
}

TEST_F(FormatCommands, ExplainNamesAListedConflict) {
  import({scratch.write("path.col", "p edge 3 2\ne 1 2\ne 2 3\n")});
  EXPECT_THAT(run_sinrsched({"explain", net, "3", "2"}).out, HasSubstr("links 2 and 3 conflict"));
  EXPECT_THAT(run_sinrsched({"explain", net, "3", "1"}).out, testing::StartsWith("yes"));
}

TEST_F(FormatCommands, ReportKeepsIdsText) {
  import({scratch.write("nodes.csv", "id,x,y\n</script><b>&,0,0\n\x1b{{data}},9,0\n")});
  solve();
  for (const std::string& output : {scratch.path("page.html"), scratch.path("map.SVG")}) {
    json_of({"report", net, result, "-o", output});
    EXPECT_THAT(file_bytes(output), Not(testing::AnyOf(HasSubstr("<b>"), HasSubstr("\x1b"))));
  }
  EXPECT_THAT(file_bytes(scratch.path("map.SVG")), HasSubstr(">&lt;/script&gt;&lt;b&gt;&amp;<"));
}

TEST_F(FormatCommands, ReportRefusesTheResultOfAnotherNetwork) {
  import({campus});
  solve();
  import({campus, "--alpha", "3"});
  const Outcome outcome = run_sinrsched({"report", net, result, "-o", scratch.path("page.html")});
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("infeasible slot"));
}

}  // namespace
}  // namespace sinr
