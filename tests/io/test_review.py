"""The look at a network that was read: stray times, slots that are too fine, and labels that are nobody."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import tnbook as tn
from tests.io.reading import advice, doubted, met, read, workbook
from tests.io.test_formats import edge, gexf, times

pytestmark = pytest.mark.filterwarnings("error")


def ordinary(rows=300, people=30):
    """Synthetic contacts in the minutes of three days."""
    rng = np.random.default_rng(1)
    u, minutes = rng.integers(people, size=rows), np.sort(rng.choice(3 * 1440, rows, replace=False))
    v = (u + rng.integers(1, people, size=rows)) % people
    return pd.DataFrame(
        {"i": u, "j": v, "time": pd.Timestamp("2021-09-06") + pd.to_timedelta(minutes, "min")}
    )


def as_gexf(table):
    edges = (f'<edge source="{i}" target="{j}" timestamp="{t.isoformat()}"/>' for i, j, t in table.to_numpy())
    return gexf("".join(edges), nodes="".join(f'<node id="{k}"/>' for k in {*table["i"], *table["j"]}))


FORMS = {
    "frame": lambda table: table,
    "csv": lambda table: table.to_csv(index=False),
    "xlsx": lambda table: workbook(table.to_dict("list")),
    "parquet": lambda table: table.to_parquet(),
    "gexf": as_gexf,
}
every_format = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


@every_format
@pytest.mark.parametrize(
    ("rows", "years", "named"),
    [([7], [9], "1 time"), (range(130), [-21], "130 time"), ([3, 9], [-40, 1], "2 time")],
)
def test_times_far_from_the_others(form, rows, years, named):
    table = ordinary()
    read(form(table))
    table.loc[rows, "time"] += pd.to_timedelta(np.resize(years, len(rows)) * 365, "D")
    _, message = doubted(form(table))
    assert message.startswith(named) and str(table.loc[rows, "time"].min()) in message
    read(form(table), span=("1980-01-01", "2031-01-01"))
    assert (
        "far from"
        in doubted(form(table), span=("1980-01-01", None) if years[-1] > 0 else (None, "2031-01-01"))[1]
    )


def test_a_far_row_is_named_among_counters_ends_and_frames():
    rounds = "".join(f"a,b,{9999 if k == 4 else k}\n" for k in range(12))
    assert "9999, the first in line 6" in doubted("i,j,round\n" + rounds)[1]
    stays = "".join(f"a,b,2021-09-0{k},{2031 if k == 2 else 2021}-09-0{k + 1}\n" for k in range(1, 6))
    assert "2031-09-03 00:00:00, the first in line 3" in doubted("i,j,start,end\n" + stays)[1]
    with pytest.warns(UserWarning, match="far from the others"):
        tn.TemporalNetwork.from_contacts([(1, 2, time) for time in [*range(30), 10**6]])


@pytest.mark.parametrize("later", ["7D", "30D", "365D"])
def test_a_second_wave_is_no_stray(later):
    table = ordinary()
    read(pd.concat([table, table.assign(time=table["time"] + pd.Timedelta(later))]))


@every_format
@pytest.mark.parametrize("fault", ["drift", "jitter", "stray"])
def test_slots_far_finer_than_the_data(form, fault):
    table = ordinary(1500, 4)
    errors = {
        "drift": np.arange(1500) // 200,
        "jitter": 1000 * np.random.default_rng(1).integers(3, size=1500),
        "stray": 30_000 * (np.arange(1500) == 9),
    }
    shaken = form(table.assign(time=table["time"] + pd.to_timedelta(errors[fault], "ms")))
    assert advice(doubted(shaken)[1]) == [{"slot": "1min"}]
    assert met(read(shaken, slot="1min")) == met(read(table))


def test_devices_with_beats_of_their_own():
    ticks = np.flatnonzero(np.random.default_rng(1).random(400) < 0.8)
    rows = [(k, k + 1, 30 * tick + 7 * k) for k in range(5) for tick in ticks]
    assert "slot=30" in doubted(pd.DataFrame(rows, columns=["i", "j", "t"]))[1]


def test_irregular_times_and_turns_keep_no_beat():
    rng = np.random.default_rng(1)
    read(ordinary().assign(time=np.sort(rng.choice(10**6, 300, replace=False))))
    read(pd.DataFrame({"i": np.arange(600) % 12, "j": np.arange(600) % 12 + 1, "t": 20 * np.arange(600)}))
    mornings = [(k, k + 1, 86_400 * day + 60 * rng.integers(90)) for k in range(9) for day in range(9)]
    read(pd.DataFrame(mornings, columns=["i", "j", "t"]))
    assert "far less than" in doubted(ordinary().assign(time=np.sort(rng.choice(10**8, 300)) / 1000))[1]


@every_format
@pytest.mark.parametrize("codes", [[77], [88, 77]])
def test_a_code_for_unknown_people(form, codes):
    table = ordinary(600)
    table.loc[::3, "j"] = np.resize(codes, 200)
    skipping, keeping = advice(doubted(form(table))[1])
    assert set(skipping["skip_missing"]) == set(codes)
    assert met(read(form(table), **skipping)) == met(read(table[~table["j"].isin(codes)]))
    assert read(form(table), **keeping).n_nodes == 30 + len(codes)
    assert "skip_missing=[" in doubted(form(table), skip_missing=True)[1]


def test_a_placeholder_in_a_graph():
    lists = {"type": "edge_lists", "N": 3, "t": [0], "tmax": 1, "edges": [[[0, 1], [1, 2]]]}
    text = json.dumps(lists | {"int_to_node": {"0": "a", "1": "b", "2": "unknown"}})
    assert "placeholder" in doubted(text)[1] and read(text, skip_missing=True).nodes.tolist() == ["a", "b"]


def test_a_close_couple_and_a_focal_animal_are_somebody():
    table = ordinary(600)
    table.loc[::2, ["i", "j"]] = 3, 4
    read(table)
    read(ordinary().assign(i=99))
    read("patient,ward,start,end\nresident,A,0,\n" + "".join(f"p{k},A,{k},{k + 2}\n" for k in range(20)))


@pytest.mark.parametrize(
    "header",
    ["mrn,room_from,room_to,start,end", "cow,origin,destination,start,end", "tag,pen1,pen2,start,end"],
)
def test_places_that_were_taken_for_people(header):
    text = header + "\n7,A,B,0,3\n8,A,C,2,4\n9,B,A,4,5\n"
    log, pairs = advice(doubted(text)[1])
    assert met(read(text, **log)) == [(7, 8, 2)] and read(text, **pairs).nodes.tolist() == ["A", "B", "C"]


@pytest.mark.parametrize(("kind", "base"), [(pa.int64(), 2**60), (pa.uint64(), 2**63)])
def test_long_labels_beside_a_gap_stay_exact(kind, base):
    people = {"i": [base + 1, base + 2, None], "j": [base + 2, base + 3, base + 1]}
    table = pa.table({name: pa.array(x, kind) for name, x in people.items()} | {"t": [0, 1, 2]})
    pq.write_table(table, file := io.BytesIO())
    assert read(file.getvalue(), skip_missing=True).nodes.tolist() == [base + 1, base + 2, base + 3]
    assert "too long to be exact" in doubted(table.to_pandas(), skip_missing=True)[1]


def test_a_log_of_moves_is_not_advised_to_be_read_as_sightings():
    message = doubted("eartag,origin,destination,day\n7,A,B,0\n8,C,B,2\n7,B,C,9\n9,A,C,9\n")[1]
    assert "give each stay a row" in message and advice(message) == [{"u": "origin", "v": "destination"}]


def test_labels_that_a_spreadsheet_rounded():
    assert "were rounded" in doubted("i,j,t\n3.57E+14,3.58E+14,1\n")[1]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "parquet"])
@pytest.mark.parametrize("rows", [[(True, "a", 0), (False, "a", 1)], [("true", True, 0), ("x", True, 1)]])
def test_truth_values_as_labels_read_back(tmp_path, suffix, rows):
    tn.write_contacts(net := tn.TemporalNetwork.from_contacts(rows), path := tmp_path / f"a.{suffix}")
    assert sorted(map(repr, tn.read_contacts(path).nodes)) == sorted(map(repr, net.nodes))


@pytest.mark.parametrize(
    ("first", "second", "slot"),
    [
        (("300", "360"), ("420", "450"), 30),
        (("2020-02-03", "2020-02-17"), ("2020-03-02", "2020-03-09"), "7D"),
    ],
)
def test_ends_that_the_publisher_left_out(first, second, slot):
    text = gexf("".join(edge(f'start="{a}" end="{b}"') for a, b in (first, second)), 'timeformat="long"')
    stopping, including = advice(doubted(text, slot=slot)[1])
    assert read(text, **stopping).n_contacts == read(text, slot=slot, **stopping).n_contacts == 3
    assert read(text, slot=slot, **including).n_contacts >= 5


def test_ends_that_are_included_draw_no_warning():
    edges = edge('start="0" end="29"') + edge('start="60" end="119"')
    assert times(read(gexf(edges, 'timeformat="integer"'), slot=30)) == [0, 60, 90]


def test_fractions_that_networkx_calls_whole():
    nx.write_gexf(
        nx.Graph([("p", "q", {"start": 1, "end": 2}), ("q", "r", {"start": 0.25, "end": 1})]),
        file := io.BytesIO(),
    )
    assert times(read(file.getvalue())) == [1, 1.25, 1.5, 1.75]


def test_day_numbers_follow_the_workbooks_own_calendar():
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(workbook({"i": ["a"], "j": ["b"], "t": [43_000.5]})))
    found = []
    for book.epoch in (openpyxl.utils.datetime.WINDOWS_EPOCH, openpyxl.utils.datetime.MAC_EPOCH):
        book.save(file := io.BytesIO())
        found.append(str(read(file.getvalue(), time_format="excel").to_frame()["time"][0]))
    assert found == ["2017-09-22 12:00:00", "2021-09-23 12:00:00"]
