"""Each function against the command of its name."""

import inspect
import json
import os
import re
import unittest
import warnings
from fractions import Fraction
from pathlib import Path

import sinrsched
from workbench import CAMPUS, EXAMPLES, Workbench

RADIO = dict(channels=2, ack=True, power_levels_dbm=[15, 25], rates=[(20, 1), (30, 2)])
RADIO_WORDS = "--channels 2 --ack --power-levels-dbm 15,25 --rates 20:1,30:2".split()


class Options(Workbench):
    def test_every_option_of_every_command_is_a_keyword(self):
        commands = re.findall(r"^  ([a-z]+) ", self.printed("--help"), re.M)
        self.assertIn("sweep", commands)
        # Every command takes these, whether or not they mean anything to it.
        common = {"help", "json", "quiet", "force", "threads", "encoding"}
        for command in commands:
            function = getattr(sinrsched, "read" if command == "import" else command)
            options = re.findall(r"^  (?:-\w,)?--([a-z-]+)", self.printed(command, "--help"), re.M)
            wanted = {option.replace("-", "_") for option in options} - common
            if command in ("import", "generate"):
                wanted.remove("output")  # Network.save()
            self.assertLessEqual(wanted, inspect.signature(function).parameters.keys(), command)

    def test_errors_have_the_programs_messages(self):
        sinrsched.enumerate(self.campus, "campus.mdb")
        for call, words in [
            (lambda: sinrsched.read("none.csv"), "import none.csv -o x.json"),
            (lambda: sinrsched.generate(5, 900, channels=0),
             "generate --nodes 5 --side 900 --channels 0 -o x.json"),
            (lambda: sinrsched.solve(CAMPUS, sinks="moon"), f"solve {CAMPUS} --sinks moon"),
            (lambda: sinrsched.solve(CAMPUS, method="store"), f"solve {CAMPUS} --method store"),
            (lambda: sinrsched.solve(CAMPUS, method="x"), f"solve {CAMPUS} --method x"),
            (lambda: sinrsched.solve(CAMPUS, max_slots=9), f"solve {CAMPUS} --max-slots 9"),
            (lambda: sinrsched.solve(CAMPUS, repeats=0), f"solve {CAMPUS} --repeats 0"),
            (lambda: sinrsched.solve(CAMPUS, routing="best"), f"solve {CAMPUS} --routing best"),
            (lambda: sinrsched.solve(CAMPUS, candidates="farm"),
             f"solve {CAMPUS} --candidates farm"),
            (lambda: sinrsched.solve(CAMPUS, each_failure="links", proof="x"),
             f"solve {CAMPUS} --each-failure links --proof x"),
            (lambda: sinrsched.enumerate(CAMPUS, "campus.mdb"),
             f"enumerate {CAMPUS} -o campus.mdb"),
            (lambda: sinrsched.export(CAMPUS, "x.txt"), f"export {CAMPUS} -o x.txt"),
        ]:
            with self.subTest(words), self.assertRaises(sinrsched.InputError) as caught:
                call()
            self.assertEqual(self.program(*words.split()).stderr, f"error: {caught.exception}\n")

    def test_all_that_is_public_is_documented(self):
        for name in sinrsched.__all__:
            item = getattr(sinrsched, name)
            self.assertTrue(vars(item).get("__doc__") or inspect.isfunction(item) and item.__doc__,
                            name)
            for member, value in vars(item).items():
                if not member.startswith("_"):
                    self.assertTrue(value.__doc__, f"{name}.{member}")
        self.assertEqual(self.printed("--version"), f"sinrsched {sinrsched.__version__}\n")


class Networks(Workbench):
    def test_generate(self):
        sinrsched.generate(12, 900, 3, direction="mixed", alpha=4.1, **RADIO).save("ours.json")
        self.printed("generate", "--nodes", 12, "--side", 900, "--seed", 3, "--direction", "mixed",
                     "--alpha", 4.1, *RADIO_WORDS, "-o", "theirs.json")
        self.assert_same_file("ours.json", "theirs.json")

    def test_import(self):
        nodes, links = EXAMPLES / "village_nodes.csv", EXAMPLES / "village_links.csv"
        network = sinrsched.read(nodes, links=links, direction="both", drop_unworkable=True,
                                 beta_db=20, column={"demand": None})
        summary = self.answer("import", nodes, "--links", links, "--direction", "both",
                              "--drop-unworkable", "--beta-db", 20, "--column", "demand=",
                              "-o", "theirs.json")
        self.assertEqual(network.to_json(), Path("theirs.json").read_text())
        self.assertEqual(network.import_summary, summary)

    def test_explain(self):
        self.assertEqual(sinrsched.explain(self.campus, [18, "46", 55]),
                         self.answer("explain", CAMPUS, 18, 46, 55))
        two = sinrsched.read(self.campus, channels=2)
        self.assertTrue(sinrsched.explain(two, [46, 55], channel=[0, 1])["feasible"])
        self.assertFalse(sinrsched.explain(two, [46, 55], channel=1)["feasible"])

    def test_sweep(self):
        tally = sinrsched.sweep("ours.csv", nodes=[20, 30], side=1500, alpha=[3.9, 4], instances=3,
                                first_seed=5, matchings=True, shard=(1, 2), threads=1)
        theirs = self.answer("sweep", "--nodes", "20,30", "--side", 1500, "--alpha", "3.9,4",
                             "--instances", 3, "--first-seed", 5, "--matchings", "--shard", "1/2",
                             "--threads", 1, "-o", "theirs.csv")
        self.assertEqual({**tally, "seconds": 0}, {**theirs, "seconds": 0})
        # The seconds stand before the last column.
        ours, theirs = (re.sub(r"[\d.e-]+(,\d+\n)", r"\1", Path(name).read_text())
                        for name in ("ours.csv", "theirs.csv"))
        self.assertEqual(ours, theirs)


class Stores(Workbench):
    def test_count_enumerate_info_and_check(self):
        for options, words in [({}, []), ({"maximal": True}, ["--maximal"])]:
            store = sinrsched.enumerate(self.campus, "ours.mdb", codec="zstd", tree="senders",
                                        force=True, **options)
            self.printed("enumerate", CAMPUS, "-fo", "theirs.mdb", "--codec", "zstd", "--tree",
                         "senders", *words)
            self.assertEqual(sinrsched.info(store), self.answer("info", "theirs.mdb"))
            self.assertEqual(sinrsched.check("ours.mdb"), self.answer("check", "theirs.mdb"))
            self.assertEqual(sinrsched.count(self.campus, **options), store.matchings)
            self.assertEqual(sinrsched.count(store, estimate=True, **options)["matchings"],
                             store.matchings)
        self.assertEqual(sinrsched.profile(store, time_limit=0.2, maximal=True)["matchings"],
                         store.matchings)

    def test_shards_are_refused_alone_and_serve_together(self):
        shards = [sinrsched.enumerate(self.campus, f"{i}.mdb", shard=(i, 2)) for i in (0, 1)]
        self.assertFalse(shards[0].complete)
        for use in (sinrsched.solve, lambda store: list(sinrsched.dump(store)),
                    lambda store: sinrsched.merge([store], "part.mdb")):
            with self.refused("shard"):
                use(shards[0])
        self.assertEqual(sinrsched.solve(shards).fractional.value, Fraction(97, 2))
        self.assertEqual(sinrsched.merge(["1.mdb", shards[0]], "all.mdb").matchings,
                         sinrsched.count(self.campus))

    def test_dump(self):
        store = sinrsched.enumerate(self.campus, "campus.mdb")
        self.assertEqual(list(map(list, sinrsched.dump(store, min_size=2, containing=18))),
                         self.answer("dump", "campus.mdb", "--min-size", 2, "--containing", 18))
        store = sinrsched.enumerate(sinrsched.generate(12, 900, 3, **RADIO), "radio.mdb")
        self.assertEqual([[sent._asdict() for sent in each] for each in sinrsched.dump(store)],
                         self.answer("dump", "radio.mdb"))


class Solving(Workbench):
    def assert_solves_alike(self, network, words, **options):
        result = sinrsched.solve(network, **options)
        self.assertEqual(result.to_json(), self.printed("solve", network, *words, "--json"))
        self.assertEqual(f"{result}\n", self.printed("solve", network, *words))
        self.assertTrue(sinrsched.verify(network, result).ok)
        return result

    def test_demands_and_frames(self):
        result = self.assert_solves_alike(
            CAMPUS, ["--repeats", 3, "--max-slots", 60, "--without", "3,4"],
            repeats=3, max_slots=60, without=[3, 4])
        self.assertEqual((result.repeated.repeats, result.demands["3"]), (3, 0))
        self.assertLessEqual(result.limited.slots, 60)

    def test_scenarios(self):
        table = EXAMPLES / "campus_demands.csv"
        result = self.assert_solves_alike(CAMPUS, ["--demands", table], demands=table)
        self.assertEqual(result.scenarios["exams"].fractional.value, Fraction(125, 2))
        self.assertTrue(sinrsched.verify(CAMPUS, result.scenarios["exams"]).ok)
        with self.refused("holds the scenarios"):
            result.fractional

    def test_traffic(self):
        table = EXAMPLES / "campus_traffic.csv"
        result = self.assert_solves_alike(
            CAMPUS, ["--sinks", "library,farm", "--traffic", table, "--routing", "shortest"],
            sinks=["library", "farm"], traffic=table, routing="shortest")
        self.assertEqual(sum(route.packets for route in result.integer.routes),
                         sum(flow.demand for flow in result.traffic))

    def test_radio(self):
        sinrsched.generate(12, 900, 3, **RADIO).save("radio.json")
        entry = self.assert_solves_alike("radio.json", []).integer.schedule[0]
        self.assertEqual({len(entry.channels), len(entry.power_dbm), len(entry.packets)},
                         {len(entry.links)})

    def test_choose_sinks(self):
        result = self.assert_solves_alike(
            CAMPUS, ["--choose-sinks", 1, "--candidates", "farm,library"],
            choose_sinks=1, candidates=["farm", "library"])
        self.assertEqual(result.sink_choice, (result.sinks, True))
        result.save("result.json")
        self.assertEqual(sinrsched.read_result(CAMPUS, "result.json").sink_choice,
                         result.sink_choice)

    def test_each_failure(self):
        result = sinrsched.solve(CAMPUS, sinks="library", each_failure="nodes", output="ours.csv")
        theirs = self.answer("solve", CAMPUS, "--sinks", "library", "--each-failure", "nodes",
                             "-o", "theirs.csv")["failures"]
        self.assert_same_file("ours.csv", "theirs.csv")
        self.assertEqual([(one.id, str(one.integer.value), len(one.cut_off))
                          for one in result.failures],
                         [(one["id"], one["integer"]["value"], len(one["cut_off"]))
                          for one in theirs])
        self.assertTrue(sinrsched.verify(CAMPUS, result).ok)

    def test_files(self):
        kinds = ["json", "csv", "xml", "h"]
        warnings.filterwarnings("ignore", "TSCH acknowledges")
        result = sinrsched.solve(CAMPUS, repeats=1, output=[f"solved.{kind}" for kind in kinds],
                                 slot_us=500, frequency=5e9)
        result.save([f"saved.{kind}" for kind in kinds], slot_us=500, frequency="5G")
        self.printed("solve", CAMPUS, "--repeats", 1, "--slot-us", 500, "--frequency", "5G",
                     *(f"--output=theirs.{kind}" for kind in kinds))
        for kind in kinds:
            self.assert_same_file(f"solved.{kind}", f"theirs.{kind}")
            self.assert_same_file(f"saved.{kind}", f"theirs.{kind}")
        for kind in ("html", "svg"):
            sinrsched.report(CAMPUS, result, f"ours.{kind}")
            self.printed("report", CAMPUS, "theirs.json", "-o", f"theirs.{kind}")
            self.assert_same_file(f"ours.{kind}", f"theirs.{kind}")
        self.assertEqual(sinrsched.verify(CAMPUS, "saved.xml").length,
                         self.answer("verify", CAMPUS, "saved.xml")["length"]["text"])
        with self.refused("already exists"):
            result.save("saved.csv")

    def test_a_proof_leaves_nothing_unchecked(self):
        self.printed("import", EXAMPLES / "petersen.txt", "--no-interference", "-opetersen.json")
        result = sinrsched.solve("petersen.json", proof="ours.proof")
        self.printed("solve", "petersen.json", "--proof", "theirs.proof")
        self.assert_same_file("ours.proof", "theirs.proof")
        self.assertTrue(sinrsched.verify("petersen.json", result).not_checked)
        verdict = sinrsched.verify("petersen.json", result, proof="ours.proof")
        self.assertEqual((verdict.ok, verdict.not_checked), (True, ()))

    def test_export(self):
        self.assertEqual(
            sinrsched.export(self.campus, "ours.lp", integer=True, maximal=True, sinks="farm",
                             row_prefix="r"),
            self.answer("export", CAMPUS, "-o", "theirs.lp", "--integer", "--maximal", "--sinks",
                        "farm", "--row-prefix", "r"))
        self.assert_same_file("ours.lp", "theirs.lp")

    def test_a_wrong_result_fails_and_is_not_read(self):
        document = json.loads(sinrsched.solve(self.campus).to_json())
        document["integer"]["schedule"][0]["links"] = ["18", "46", "55"]
        Path("wrong.json").write_text(json.dumps(document))
        verdict = sinrsched.verify(self.campus, "wrong.json")
        self.assertFalse(verdict)
        theirs = json.loads(self.program("verify", CAMPUS, "wrong.json", "--json").stdout)
        self.assertEqual(list(verdict.faults), theirs["faults"])
        with self.refused("wrong.json"):
            sinrsched.read_result(self.campus, "wrong.json")

    @unittest.skipUnless(os.environ.get("SINRSCHED_SAMPLES"), "needs the Intel Lab's positions")
    def test_the_intel_lab(self):
        network = sinrsched.read(Path(os.environ["SINRSCHED_SAMPLES"], "mote_locs.txt"),
                                 power_dbm=-25, reference_loss_db=40, alpha=3, noise_dbm=-100,
                                 beta_db=10)
        result = sinrsched.solve(sinrsched.enumerate(network, "lab.mdb"))
        self.assertEqual((sinrsched.count(network), result.fractional.value, result.integer.value),
                         (15772331, Fraction(356475564159, 5985211288), 60))
        self.assertTrue(sinrsched.verify(network, result).ok)


if __name__ == "__main__":
    unittest.main()
