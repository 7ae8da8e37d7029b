#include "test/support/workbench.hpp"

namespace sinr {
namespace {

using nlohmann::json;

// Petersen's graph needs 3k slots for an even demand k, and one more for an odd one.
class ProofCommand : public testing::Test {
 protected:
  Outcome verify_with(const std::string& text) const {
    return bench_.verify(result_, {"--proof", bench_.write("changed.proof", text)});
  }
  json solve_table(const std::string& header, const std::string& demands, Words options) const {
    std::string table = "link," + header + "\n";
    for (int link = 0; link < 15; ++link) table += fmt::format("{},{}\n", link, demands);
    options.insert(options.end(), {"--demands", bench_.write("demands.csv", table)});
    return bench_.solve(options);
  }

  const Workbench bench_{petersen_network()};
  const std::string proof_ = bench_.path("result.proof");
  const json result_ = bench_.solve({"--repeats", "3", "--proof", proof_});
};

TEST_F(ProofCommand, LeavesNothingUncheckedAndChangesNoResult) {
  EXPECT_EQ(json::parse(bench_.verify(result_, {"--json"}).out)["not_checked"].size(), 2);
  const Outcome outcome = bench_.verify(result_, {"--json", "--proof", proof_});
  EXPECT_THAT(outcome, ExitsSaying(0, "10 slots, as the proof shows"));
  EXPECT_EQ(json::parse(outcome.out)["not_checked"], json::array());
  EXPECT_EQ(bench_.solve({"--repeats", "3"})["repeated"], result_["repeated"]);
}

TEST_F(ProofCommand, OneThatIsCutShortOrGoesOnFails) {
  const std::string text = file_bytes(proof_);
  for (const std::size_t size :
       {std::size_t{0}, std::size_t{7}, text.size() / 2, text.size() - 4}) {
    EXPECT_THAT(verify_with(text.substr(0, size)), ExitsSaying(1, "changed.proof: line")) << size;
  }
  EXPECT_THAT(verify_with(text + "end\n"), ExitsSaying(1, "nothing more"));
  EXPECT_THAT(verify_with(text.substr(0, text.rfind("claim")) + "end\n"),
              ExitsSaying(1, "repeated.lower_bound: the proof has no claim"));
}

TEST_F(ProofCommand, OneOfAnotherQuestionFails) {
  const Workbench other(ring_of_five());
  EXPECT_THAT(other.verify(other.solve(), {"--proof", proof_}), ExitsSaying(1, "another network"));
  EXPECT_THAT(bench_.verify(solve_table("demand", "0", {}), {"--proof", proof_}),
              ExitsSaying(1, "result.proof: line"));
}

TEST_F(ProofCommand, WhatIsNoProofFailsAndWhatCannotBeWrittenIsRefused) {
  EXPECT_THAT(verify_with(result_.dump()), ExitsSaying(1, "where \"sinrsched-proof\" should"));
  EXPECT_THAT(verify_with("sinrsched-proof 2\n"), ExitsSaying(1, "version 1 only"));
  EXPECT_THAT(bench_.verify(result_, {"--proof", bench_.path("none")}),
              ExitsSaying(2, "cannot be read"));
  EXPECT_THAT(bench_.run("solve", {"--proof", proof_}), ExitsSaying(2, "--force"));
  EXPECT_THAT(
      bench_.run("solve", {"--proof", bench_.path("a.json"), "-o", bench_.path("./a.json")}),
      ExitsSaying(2, "another output too"));
}

TEST_F(ProofCommand, EachScenarioHasItsClaim) {
  const json results = solve_table("odd,even,odd too", "1,2,5", {"--proof", proof_, "--force"});
  const Outcome outcome = bench_.verify(results, {"--json", "--proof", proof_});
  EXPECT_THAT(outcome, ExitsSaying(0, "scenarios[2].integer.lower_bound: 16 slots, as the proof"));
  EXPECT_EQ(json::parse(outcome.out)["not_checked"], json::array());
}

}  // namespace
}  // namespace sinr
