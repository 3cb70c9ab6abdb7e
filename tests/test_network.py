import copy
import pickle
import subprocess
import sys
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tnbook as tn
from tests.helpers import networks, triples
from tnbook import TemporalNetwork

rows = st.lists(st.tuples(st.sampled_from("ab"), st.sampled_from("cde"), st.integers(-50, 50)), min_size=1)


def at(*times, **options):
    return TemporalNetwork.from_contacts([("a", "b", t) for t in times], **options)


@given(rows, st.randoms())
def test_order_direction_and_repeats_do_not_matter(contacts, random):
    messy = contacts + [(v, u, t) for u, v, t in contacts]
    random.shuffle(messy)
    net = TemporalNetwork.from_contacts(messy)
    assert set(net.to_frame()[["u", "v", "time"]].itertuples(index=False, name=None)) == set(contacts)
    assert net.to_frame().equals(TemporalNetwork.from_contacts(contacts).to_frame())
    assert net.to_frame().equals(TemporalNetwork.from_frame(net.to_frame()).to_frame())


@given(rows, st.integers(1, 40), st.integers(0, 9))
def test_rebin_cuts_on_the_clock_and_counts(contacts, width, offset):
    net = TemporalNetwork.from_contacts(contacts, slot=1)
    wide = net.rebin(width, offset=offset)
    expected = Counter((u, v, (t - offset) // width * width + offset) for u, v, t in set(contacts))
    assert {(r.u, r.v, r.time): r.weight for r in wide.to_frame().itertuples()} == expected
    assert nx.utils.graphs_equal(wide.rebin(2 * width).aggregate(), net.aggregate())
    direct = TemporalNetwork.from_contacts(contacts, slot=width).to_frame()
    assert direct[["u", "v", "slot"]].equals(net.rebin(width).to_frame()[["u", "v", "slot"]])


@given(networks())
def test_snapshots_round_trip_and_window(net):
    again = TemporalNetwork.from_snapshots(net.snapshots())
    assert (triples(again), again.n_slots, again.n_nodes) == (triples(net), net.n_slots, net.n_nodes)
    start = net.n_slots // 2
    assert triples(net.window(start, start + 2)) == [
        (u, v, t - start) for u, v, t in triples(net) if 0 <= t - start < 2
    ]
    assert triples(pickle.loads(pickle.dumps(net))) == triples(net)


@pytest.mark.parametrize(
    "labels", [("007", "NA", "é"), (1, "2", 2.5), ((0, 1), (0, 2), "x"), ((0, 1), (0, 2), (1, 1))]
)
def test_any_labels(labels):
    a, b, c = labels
    net = TemporalNetwork.from_contacts([(a, b, 0), (b, c, 1)])
    assert set(net.nodes) == set(labels) and net.aggregate().has_edge(c, b)
    assert net.filter(nodes=[a, b]).n_contacts == 1


@pytest.mark.parametrize(
    ("times", "slots", "width"),
    [
        ((140, 160, 500), [0, 1, 18], 20),
        ((0.1, 0.1 + 0.2, 0.7), [0, 1, 3], 0.2),
        ((1.6e9 + 0.001, 1.6e9 + 0.004, 1.6e9 + 0.01), [0, 1, 3], 0.003),
        ((7,), [0], 1),
        ((1 / 30, 2 / 30, 10 / 30), [0, 1, 9], 1 / 30),
        (pd.date_range("2024-03-30", periods=3, tz="Europe/Paris"), [0, 1, 2], pd.Timedelta("1D")),
        (
            pd.to_datetime(["2020-01-01 10:00", "2020-01-01 10:15", "2020-01-01 10:25"]),
            [0, 3, 5],
            pd.Timedelta("5min"),
        ),
    ],
)
def test_default_slot(times, slots, width):
    net = at(*times)
    assert net.to_frame().slot.tolist() == slots and net.slot_width == width
    assert [net.slot_at(t) for t in times] == slots


def test_calendar_days_follow_the_zone_across_a_clock_change():
    times = pd.to_datetime(["2021-03-27 23:30", "2021-03-28 00:30", "2021-03-28 23:30", "2021-03-29 00:30"])
    net = at(*times.tz_localize("Europe/Paris"))
    days = net.rebin("1D").to_frame()
    assert days.weight.tolist() == [1, 2, 1]
    assert days.time.tolist() == list(pd.date_range("2021-03-27", periods=3, tz="Europe/Paris"))
    assert net.window("2021-03-28 00:30", "2021-03-29 00:30").n_contacts == 2


def test_a_window_of_dates_keeps_the_slots_that_begin_in_it():
    noons = pd.date_range("2024-01-01 12:00", periods=4)
    assert at(*noons).window("2024-01-02", "2024-01-04").to_frame().time.tolist() == list(noons[1:3])


def test_attributes_travel():
    frame = pd.DataFrame(
        {"u": [1, 1, 1, 2], "v": [2, 2, 2, 3], "time": [0, 1, 2, 3], "rssi": [-60, -70, -95, -50]}
    )
    net = TemporalNetwork.from_frame(frame).with_node_attributes({"role": {1: "nurse", 2: "patient", 9: "x"}})
    assert net.rebin(2).rebin(4).to_frame().rssi.tolist() == [-75, -50]
    assert net.rebin(4, agg={"rssi": "max"}).to_frame().rssi.tolist() == [-60, -50]
    assert net.snapshot(2).edges[1, 2] == {"rssi": -95} and net.aggregate().nodes[1] == {"role": "nurse"}
    near = net.filter("rssi > -55", drop_isolated=True)
    assert (triples(near), near.n_slots, near.node_attributes.role[2]) == ([(2, 3, 3)], 4, "patient")
    assert triples(net.filter(net.to_frame().sort_values("rssi").rssi < -90)) == [(1, 2, 2)]


def test_losses_are_reported_and_labels_are_escaped():
    net = TemporalNetwork.from_contacts([("a", "a", 0), ("a", "b", 1), ("b", "a", 1)])
    assert "1 self-contact" in repr(net) and "1 row(s) merged" in repr(net)
    assert "<script>" not in net.with_node_attributes({"<script>": {"a": 1}})._repr_html_()


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: at(), "empty"),
        (lambda: at(0, np.nan), "NaN"),
        (lambda: at(0, np.inf), "finite"),
        (lambda: at("noon"), "numbers or dates"),
        (lambda: at(0, 1, 10**12), "slots.*slot="),
        (lambda: at(0, 1, slot=0), "slot must be above 0"),
        (lambda: at(0, nodes=["a"]), "unknown node: 'b'"),
        (lambda: TemporalNetwork.from_contacts([("a", None, 0)]), "missing value"),
        (lambda: TemporalNetwork.from_contacts([("a", "b")]), "triple"),
        (lambda: at(0, 20).rebin(7), "below the present"),
        (lambda: TemporalNetwork.from_contacts([(1, "2", 0), (2, "3", 1)]), "number and as text"),
        (lambda: at(*pd.to_datetime(["1700-01-01", "2020-01-01"])), "292 years"),
        (lambda: at(0, 20).rebin("60"), "duration"),
        (lambda: at(0, 20).window(100, 200), "slot_at"),
        (lambda: at(0, 20).snapshot(2), "slot must be"),
        (lambda: at(0, 20).filter([True]), "each of the 2 contacts"),
        (lambda: at(pd.Timestamp("2020-01-01")).rebin(60), "needs a unit"),
    ],
)
def test_bad_input_is_named(build, message):
    with pytest.raises((ValueError, TypeError), match=message):
        build()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory from /proc")
def test_ten_million_contacts_are_built_in_under_a_gigabyte():
    program = """
import numpy as np, pandas as pd, tnbook as tn
rng = np.random.default_rng(1)
frame = pd.DataFrame(rng.integers(50_000, size=(10_001_000, 3)), columns=["u", "v", "time"])
net = tn.TemporalNetwork.from_frame(frame)
print(net.n_contacts, open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""
    contacts, kilobytes = map(int, subprocess.check_output([sys.executable, "-c", program]).split())
    assert contacts > 10_000_000 and kilobytes * 1024 < 1e9


@pytest.mark.parametrize(
    "derive",
    [
        lambda net: net.window(0, 1),
        lambda net: net.rebin(2),
        lambda net: net.filter(),
        lambda net: net.with_node_attributes({"age": [1, 2]}),
        lambda net: tn.models.shuffle(net, "times", rng=1),
        lambda net: tn.fit.activity_driven(net).sample(1),
        copy.copy,
    ],
)
def test_a_network_cannot_be_changed_through_another(derive):
    table = pd.DataFrame({"u": "a", "v": "b", "time": [0, 1], "x": [1.0, 2.0]})
    net = TemporalNetwork.from_frame(table).with_node_attributes({"role": ["cook", "guest"]})
    before, other = (net.node_attributes.to_csv(), net.to_frame().to_csv()), derive(net)
    other.node_attributes.loc["a", "role"] = "thief"
    other.node_attributes["new"] = 1
    other.node_attributes.index.name = tn.measures.strengths(net).index.name = "renamed"
    for frame in (table, net.to_frame(), other.to_frame()):
        frame.loc[0, "x"], frame.index.name = 9.0, "renamed"
    assert (net.node_attributes.to_csv(), net.to_frame().to_csv()) == before


@pytest.mark.filterwarnings("ignore:The inplace keyword")
@pytest.mark.parametrize("edit", [{"sort_index": {"ascending": False}}, {"drop": {"index": "b"}}])
def test_rows_moved_in_place_are_caught_before_a_kernel_reads_them(edit):
    net, ((method, options),) = at(0, 1), edit.items()
    getattr(net.node_attributes, method)(**options, inplace=True)
    with pytest.raises(ValueError, match="in place"):
        tn.spreading.si(net, 1)
