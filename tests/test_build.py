"""What a table's other columns, its span and its unit become."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from tnbook import TemporalNetwork

ROLES = {"zed": "cook", "amy": "guest", "kim": "waiter"}
MEETINGS = [("zed", "amy", 0), ("amy", "kim", 1), ("zed", "kim", 2), ("kim", "amy", 2)]


@pytest.mark.parametrize(
    "columns",
    [
        ["i", "j", "t", "job_i", "job_j"],
        ["id1", "id2", "t", "Job1", "Job2"],
        ["caller", "callee", "t", "callerJob", "calleeJob"],
        ["from", "to", "t", "source job", "target job"],
        ["i", "j", "t", "Ci", "Cj"],
        [1, 2, 0, 3, 4],
    ],
)
def test_a_column_about_a_person_stays_with_that_person(columns):
    table = pd.DataFrame([(a, b, t, ROLES[a], ROLES[b]) for a, b, t in MEETINGS], columns=columns)
    net = TemporalNetwork.from_frame(table, u=columns[0], v=columns[1], time=columns[2])
    frame = net.to_frame()
    assert [frame[end].map(ROLES).tolist() for end in "uv"] == [frame[c].tolist() for c in columns[3:]]
    assert net.node_attributes.iloc[:, 0].to_dict() == ROLES and "stay with their people" in repr(net)
    again = TemporalNetwork.from_frame(frame, nodes=["zed", "kim", "amy"]).to_frame()
    assert again["u"].map(ROLES).tolist() == again[columns[3]].tolist()


def test_a_changing_quantity_stays_too_but_is_no_node_attribute():
    table = pd.DataFrame({"a": [2, 1], "b": [1, 2], "t": [0, 1], "charge_a": [90, 40], "charge_b": [50, 80]})
    net = TemporalNetwork.from_frame(table, u="a", v="b", time="t")
    assert net.to_frame()["charge_a"].tolist() == [50, 40] and net.node_attributes.columns.empty


def test_a_lone_column_about_one_end_becomes_a_node_attribute():
    table = pd.DataFrame(
        [(a, b, t, ROLES[a]) for a, b, t in MEETINGS], columns=["ego", "alter", "time", "ego_job"]
    )
    assert TemporalNetwork.from_frame(table, u="ego", v="alter").node_attributes["job"].to_dict() == ROLES


def test_columns_about_the_contact_are_left_alone():
    rng = np.random.default_rng(1)
    table = pd.DataFrame(rng.integers(30, size=(300, 4)), columns=["u", "v", "c1", "c2"]).query("u != v")
    table = table.assign(time=range(len(table)), rare=rng.random(len(table)) < 0.02, zero=0, site="x")
    net = TemporalNetwork.from_frame(table)
    columns = ["c1", "c2", "rare", "zero", "site"]
    assert net.to_frame()[columns].equals(table[columns].reset_index(drop=True)) and not net.notes


def test_repeats_sum_their_weights_in_any_order():
    table = pd.DataFrame(
        {"u": [1, 2], "v": [2, 1], "time": 0, "weight": [3, 8], "x": [1, 2], "at": ["hall", "bar"]}
    )
    for rows in (table, table[::-1]):
        with pytest.warns(UserWarning, match="differ in 'x', 'at',"):
            net = TemporalNetwork.from_frame(rows)
        assert net.to_frame().loc[0, ["weight", "x", "at"]].tolist() == [11, 1.5, "bar"]
        assert "weights summed" in repr(net)


def at(*times, **options):
    return TemporalNetwork.from_contacts([("a", "b", t) for t in times], **options)


@pytest.mark.parametrize(
    ("span", "slots", "n_slots"),
    [
        ((0, 100), [2, 3], 5),
        ((None, 101), [0, 1], 4),
        ((5, None), [2, 3], 4),
        ((40, 60), [0, 1], 2),
        ((0, "2min"), [2, 3], 6),
    ],
)
def test_a_declared_span_adds_empty_slots(span, slots, n_slots):
    net = at(40, 60, span=span)
    assert (net.to_frame()["slot"].tolist(), net.n_slots, net.to_frame()["time"].tolist()) == (
        slots,
        n_slots,
        [40, 60],
    )


def test_a_span_of_dates_and_a_span_in_the_times_unit():
    days = pd.to_datetime(["2021-03-27", "2021-03-29"]).tz_localize("Europe/Paris")
    assert at(*days, slot="1D", span=("2021-03-25", "2021-04-01")).n_slots == 7
    net = at(1.5, 2, time_unit="h", span=(0, 24))
    assert (net.slot_width, net.n_slots, net.rebin("1D").n_slots, net.slot_at("90min")) == (1800, 48, 1, 3)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: at(4, 6, span=(5, 9)), "leaves out contacts, which run from 4 to 6"),
        (lambda: at(4, 6, span=(0, 5), time_unit="min"), "from 4 to 6"),
        (lambda: at(4, 6, span=9), "pair"),
        (lambda: at(4, 5, span=(0, 1e12)), "limit"),
        (lambda: at(4, time_unit="months"), "time_unit must be one of"),
        (lambda: at(pd.Timestamp("2020-01-01"), time_unit="s"), "numeric times"),
        (lambda: at(pd.Timestamp("2020-01-01"), span=(0, None)), "span must be one"),
    ],
)
def test_bad_declarations_are_named(build, message):
    with pytest.raises((TypeError, ValueError), match=message):
        build()


def test_a_dropped_direction_is_noted():
    assert "direction" in repr(TemporalNetwork.from_snapshots([nx.DiGraph([(0, 1)])]))
    assert not TemporalNetwork.from_snapshots([nx.Graph([(0, 1)])]).notes


def test_attributes_may_hold_anything():
    table = pd.DataFrame(
        {"u": [2, 1], "v": [1, 2], "time": 0, "raw": [b"\xff", b"\xfe"], "tags": [["x"], []]}
    )
    with pytest.warns(UserWarning, match="differ in 'raw', 'tags',"):
        assert TemporalNetwork.from_frame(table).to_frame().loc[0, "raw"] == b"\xfe"


@pytest.mark.parametrize(
    "columns",
    [
        ["focal", "other", "age", "partner_age"],
        ["focal", "partner", "age", "partner_age"],
        ["id1", "id2", "age.x", "age.y"],
        ["id1", "id2", "age", "age.1"],
        ["i", "j", "agei", "agej"],
        ["part_id", "cont_id", "part_age", "cnt_age"],
        ["source", "target", "src_age", "tgt_age"],
        ["actor", "recipient", "actor_age", "recip_age"],
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_names_alone_keep_a_trait_with_people_who_appear_once(columns, step):
    table = pd.DataFrame([("zed", "amy", 61, 17), ("kim", "lou", 35, 48)], columns=columns).assign(
        time=[0, 1]
    )
    u, v = columns[:2][::step]
    net = TemporalNetwork.from_frame(table, u=u, v=v)
    assert net.node_attributes["age"].to_dict() == {"amy": 17, "kim": 35, "lou": 48, "zed": 61}
    assert net.to_frame().loc[0, ["u", columns[2:][::step][0]]].tolist() == ["amy", 17]


@pytest.mark.parametrize("names", [("age", "age_gap"), ("type", "contact_type"), ("sex", "same_sex")])
def test_like_names_are_not_always_the_two_people(names):
    table = pd.DataFrame([("zed", "amy", 0, 61, 17)], columns=["u", "v", "time", *names])
    assert TemporalNetwork.from_frame(table).to_frame().loc[0, list(names)].tolist() == [61, 17]
