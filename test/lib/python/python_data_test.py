"""Arrays, data frames and graphs, in and out."""

import html.parser
import io
import itertools
import math
import pickle
import random
import unittest
from fractions import Fraction

import matplotlib.figure
import networkx
import numpy
import pandas

import sinrsched
from workbench import EXAMPLES, Workbench

LINE = [(0, 0), (100, 0), (300, 0)]
SIGNALS = [[math.nan, -55, -72], [-56, math.nan, -60], [-71, None, math.nan]]
AWKWARD = ['#1', 'a,b', '"q"', "=1+1", "NA", "007", "7.0", "</script><b>", "$\\x{$", "total",
           "ü\t2", "from", "%", "1,5"]


def ends(network):
    return [(link.source, link.target) for link in network.links]


class Positions(Workbench):
    def test_every_form_gives_the_network_of_the_file(self):
        table = pandas.read_csv(EXAMPLES / "campus_nodes.csv")
        table.columns = ["id", "x", "y"]
        points = table[["x", "y"]].to_numpy()
        graph = networkx.Graph()
        graph.add_nodes_from((name, {"pos": point}) for name, point in zip(table.id, points))
        for network in (sinrsched.from_positions(points, ids=table.id),
                        sinrsched.from_positions(dict(zip(table.id, points))),
                        sinrsched.from_dataframe(table),
                        sinrsched.from_dataframe(table.set_index("id")),
                        sinrsched.from_dataframe(table.set_index("id").rename_axis(None)),
                        sinrsched.from_networkx(graph)):
            self.assertEqual(network, self.campus)

    def test_small_arrays_are_never_taken_for_something_else(self):
        draw = random.Random(1)
        for rows, width in itertools.product((2, 3, 4), (2, 3)):
            points = [[draw.randint(0, 3) * 40 + row for _ in range(width)] for row in range(rows)]
            network = sinrsched.from_positions(numpy.array(points))
            self.assertEqual([list(node.position[:width]) for node in network.nodes], points)

    def test_listed_links(self):
        network = sinrsched.from_positions(LINE, ids=[2, 1, 0], links=[(0, 1, 4), (2, 1)])
        self.assertEqual([link[1:] for link in network.links], [("0", "1", 4), ("2", "1", 1)])

    def test_bad_input_is_refused(self):
        for positions, options, message in [
            ([(0, 0), (math.nan, 1)], {}, r"positions\[1\]: expected a finite"),
            (numpy.ma.masked_equal(LINE, 100), {}, r"positions\[1\]: expected a number"),
            ([(0, 0), (10**400, 1)], {}, "out of range"),
            ([(0, 0), (1e13, 1)], {}, "positions"),
            ([(0, 0), (True, 1)], {}, "not bool"),
            ([(0, 0), ("1", 1)], {}, "not str"),
            ([(0, 0), (1j, 1)], {}, "not complex"),
            ([(0, 0), (1, 1, 1)], {}, "same length"),
            (numpy.zeros((2, 4)), {}, "not 4"),
            (numpy.zeros((2, 2, 2)), {}, "expected a number"),
            (numpy.zeros(4), {}, "coordinates"),
            ([], {}, "one or more"),
            (LINE, {"ids": "abc"}, "expected a list"),
            (LINE, {"ids": ["a", "b"]}, "2 for 3 rows"),
            (LINE, {"ids": [1, "1", 2]}, "also the id"),
            (LINE, {"ids": ["a", " b", "c"]}, "blanks"),
            (LINE, {"ids": ["a", None, "c"]}, "expected an id"),
            (LINE, {"ids": ["a", "\ud800", "c"]}, "not text"),
            (LINE, {"ids": list("abc"), "links": [(0, 1)]}, "no node '0'"),
            (LINE, {"links": [(0, 1, 1.5)]}, "links"),
            (LINE, {"links": []}, "empty"),
            (LINE, {"power": 3}, "unexpected keyword"),
        ]:
            with self.subTest(message), self.refused(message, (TypeError, sinrsched.InputError)):
                sinrsched.from_positions(positions, **options)

    def test_a_frames_fault_names_its_row(self):
        with self.refused("^the table: row 1.*far"):
            sinrsched.from_dataframe(pandas.DataFrame({"x": [0, "far", 9], "y": [0, 0, 0]}))
        with self.refused("needs a name"):
            sinrsched.from_dataframe(pandas.DataFrame(LINE))


class Signals(Workbench):
    def test_every_form_gives_the_network_of_the_table(self):
        rows = [("abc"[i], "abc"[j], value) for i, row in enumerate(SIGNALS)
                for j, value in enumerate(row) if value and i != j]
        expected = sinrsched.read(pandas.DataFrame(rows, columns=["from", "to", "rssi_dbm"]))
        self.assertEqual(len(expected.links), 5)
        frame = pandas.DataFrame(SIGNALS, index=list("abc"), columns=list("abc"))
        graph = networkx.DiGraph((a, b, {"rssi_dbm": value}) for a, b, value in rows)
        for network in (sinrsched.from_signals(SIGNALS, ids=list("abc")),
                        sinrsched.from_signals(frame[list("cab")]),
                        sinrsched.from_signals(frame.T, matrix_rows="receivers"),
                        sinrsched.from_networkx(graph)):
            self.assertEqual(sorted(ends(network)), sorted(ends(expected)))
            self.assertIn('"from": "b", "to": "a", "rssi_dbm": -56', network.to_json())
        losses = sinrsched.from_signals(-frame, matrix="losses", power_dbm=0)
        self.assertIn('"from": "b", "to": "a", "rssi_dbm": -56', losses.to_json())

    def test_two_nodes(self):
        self.assertEqual(ends(sinrsched.from_signals([[0, -50], [-51, 0]])),
                         [("0", "1"), ("1", "0")])

    def test_bad_input_is_refused(self):
        for values, message in [(numpy.zeros((2, 3)), "3 values"), ([[0, 80], [80, 0]], "values"),
                                (numpy.eye(2, dtype=bool), "not bool"),
                                (pandas.DataFrame(SIGNALS, index=list("abc")), "same nodes")]:
            with self.subTest(message), self.refused(message, (TypeError, sinrsched.InputError)):
                sinrsched.from_signals(values)


class Graphs(Workbench):
    def test_edge_colouring(self):
        result = sinrsched.solve(sinrsched.from_networkx(networkx.petersen_graph(),
                                                         no_interference=True))
        self.assertEqual((result.fractional.value, result.integer.value), (3, 4))
        self.assertEqual((type(result.fractional.value), type(result.integer.value)),
                         (Fraction, int))

    def test_tuples_name_nodes(self):
        network = sinrsched.from_networkx(networkx.grid_2d_graph(2, 2), no_interference=True,
                                          direction="both")
        result = sinrsched.solve(network, sinks=[(0, 0)], traffic={(1, 1): 2, ((0, 1), (1, 1)): 1})
        self.assertEqual(result.traffic, (("(1, 1)", None, 2), ("(0, 1)", "(1, 1)", 1)))

    def test_attributes_do_not_replace_the_graphs_own_ids_and_ends(self):
        graph = networkx.MultiDiGraph()
        graph.add_nodes_from("abc", ID="x", name="y")
        graph.add_edge("a", "b", demand=numpy.int64(3), From="c", source="c")
        graph.add_edge("b", "c", demand=1)
        network = sinrsched.from_networkx(graph, no_interference=True)
        self.assertEqual([link[1:] for link in network.links], [("a", "b", 3), ("b", "c", 1)])

    def test_names_that_collide_are_refused(self):
        with self.refused("also the id"):
            sinrsched.from_networkx(networkx.Graph([(1, "1")]), no_interference=True)


class Needs(Workbench):
    def test_every_form_of_demands(self):
        values = [1] * len(self.campus.links)
        values[7] = 5
        for demands in ({"7": 5}, {numpy.int8(7): 5.0}, values, numpy.array(values),
                        pandas.Series({7: 5}), pandas.DataFrame({"link": [7], "demand": [5]})):
            self.assertEqual(list(sinrsched.solve(self.campus, demands=demands).demands.values()),
                             values)

    def test_every_form_of_traffic(self):
        matrix = pandas.DataFrame([[0, 2], [0, 0]], *[["farm", "clinic"]] * 2)
        for traffic in ([("farm", "clinic", 2)], {("farm", "clinic"): 2}, matrix,
                        pandas.DataFrame({"from": ["farm"], "to": ["clinic"], "demand": [2]})):
            self.assertEqual(sinrsched.solve(self.campus, traffic=traffic).traffic,
                             (("farm", "clinic", 2),))

    def test_scenarios_keep_any_name(self):
        result = sinrsched.solve(self.campus, demands={"from": {7: 2}, "x,y": {7: 3}})
        self.assertEqual({name: one.demands["7"] for name, one in result.scenarios.items()},
                         {"from": 2, "x,y": 3})
        result = sinrsched.solve(self.campus, sinks="farm", traffic={"day": {"clinic": 4}})
        self.assertEqual(result.scenarios["day"].traffic, (("clinic", None, 4),))

    def test_bad_needs_are_refused(self):
        for options, message in [
            ({"demands": {"7": -1}}, "whole number"), ({"demands": {"7": 1.5}}, "whole number"),
            ({"demands": {"7": True}}, "not bool"), ({"demands": {"7": math.nan}}, "finite"),
            ({"demands": {"7": 10**30}}, "^demands: row 0"), ({"demands": {"x": 1}}, "no link"),
            ({"demands": {7: 1, "7": 2}}, "also the id"), ({"demands": [1, 2]}, "2 values"),
            ({"demands": 3}, "expected a path"), ({"traffic": ["ab"]}, r"\(from, to\)"),
            ({"traffic": [("farm", "moon")]}, "^traffic: row 0"), ({"sinks": []}, "empty"),
            ({"demands": pandas.DataFrame({"day": [1, 2], "night": [3, 4]})}, "named link"),
            ({"demands": {"7": 2}, "sinks": "farm"}, "does not go with traffic"),
        ]:
            with self.subTest(message), self.refused(message, (TypeError, sinrsched.InputError)):
                sinrsched.solve(self.campus, **options)


class Tags(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.found = []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.found.append((tag, dict(attrs)))


class Results(Workbench):
    def test_a_slot_table_is_that_of_the_file_and_verifies(self):
        network = sinrsched.read(self.campus, channels=2, ack=True)
        result = sinrsched.solve(network, repeats=1, output="slots.csv")
        frame = result.to_dataframe()
        pandas.testing.assert_frame_equal(frame, pandas.read_csv("slots.csv", dtype={"link": str}),
                                          atol=0.006)
        self.assertTrue(sinrsched.verify(network, frame).ok)
        self.assertFalse(sinrsched.verify(network, frame.assign(slot=0)).ok)

    def test_a_schedule_serves_each_link(self):
        best = sinrsched.solve(self.campus).fractional
        served = best.to_dataframe().groupby("link").slots.sum()
        self.assertEqual(dict(served), {link.id: best.repeats for link in self.campus.links})

    def test_batches_hold_what_dump_lists(self):
        store = sinrsched.enumerate(self.campus, "campus.mdb")
        batches = list(store.batches(7, min_size=2))
        self.assertEqual({len(batch) for batch in batches[:-1]}, {7})
        self.assertEqual([tuple(self.campus.links[link].id for link in row.nonzero()[0])
                          for row in numpy.vstack(batches)],
                         list(sinrsched.dump(store, min_size=2)))
        certificate = sinrsched.solve(store).certificate
        weights = [float(certificate.get(link.id, 0)) for link in self.campus.links]
        self.assertEqual(max((batch @ weights).max() for batch in store.batches()), 1)

    def test_ids_stay_text_everywhere(self):
        points = [(150 * index, 0) for index in range(len(AWKWARD))]
        network = sinrsched.from_positions(points, ids=AWKWARD)
        self.assertEqual([node.id for node in network.nodes], AWKWARD)
        table = pandas.DataFrame(points, index=AWKWARD, columns=["x", "y"])
        self.assertEqual(sinrsched.from_dataframe(table), network)
        flows = [(name, AWKWARD[1], 1) for name in AWKWARD if name != AWKWARD[1]]
        result = sinrsched.solve(network, traffic=flows, repeats=1)
        self.assertEqual(list(result.traffic), flows)
        self.assertEqual(set(result.to_dataframe()["from"]), set(AWKWARD) - {AWKWARD[1]})

        tags = Tags(result._repr_html_()).found
        self.assertEqual([tag for tag, _ in tags], ["div", "iframe"])
        self.assertEqual(tags[1][1]["sandbox"], "allow-scripts")
        self.assertNotIn("</script><b>", tags[1][1]["srcdoc"])
        several = sinrsched.solve(network, demands={"<b>": {0: 2}})
        self.assertEqual([tag for tag, _ in Tags(several._repr_html_()).found], ["pre"])
        for kind in ("map", "frame"):
            axes = result.plot(kind, ax=matplotlib.figure.Figure().subplots())
            drawing = io.StringIO()
            with matplotlib.rc_context({"svg.fonttype": "none"}):
                axes.figure.savefig(drawing, format="svg")
            self.assertIn("$\\x{$", drawing.getvalue())

    def test_a_network_without_links_or_positions(self):
        with self.warned("no links"):
            empty = sinrsched.solve(sinrsched.from_positions([(0, 0), (9000, 0)]))
        self.assertEqual((empty.integer.value, len(empty.to_dataframe())), (0, 0))
        self.assertEqual(list(empty.fractional.to_dataframe()),
                         ["entry", "slots", "link", "from", "to"])
        self.assertIn("0 slots", empty.plot(ax=matplotlib.figure.Figure().subplots()).get_title())
        measured = sinrsched.solve(sinrsched.from_signals(SIGNALS))
        self.assertEqual(measured.plot(ax=matplotlib.figure.Figure().subplots()).get_xlabel(),
                         "slot")
        with self.refused("positions"):
            measured.plot("map")

    def test_pickles(self):
        store = sinrsched.enumerate(self.campus, "campus.mdb")
        result = sinrsched.solve(store)
        network, opened, copy = pickle.loads(pickle.dumps((self.campus, store, result)))
        self.assertEqual((network, opened.matchings, copy.fractional),
                         (self.campus, store.matchings, result.fractional))
        self.assertTrue(sinrsched.verify(network, copy).ok)


if __name__ == "__main__":
    unittest.main()
