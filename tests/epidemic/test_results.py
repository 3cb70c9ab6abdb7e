import io
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import tnbook as tn
from tests.epidemic import office
from tests.helpers import assert_mean
from tnbook import epidemic as ep

STEPS = tn.models.dynamic_s1([1] * 30, 0.4, 0.6, 72, rng=1).with_node_attributes(
    {"department": np.arange(30) // 8}
)
NET = STEPS.with_slot_width("1h")
PAIR = tn.TemporalNetwork.from_frame(
    pd.DataFrame({"u": "a", "v": "b", "time": [0, 600, 1200, 9000, 9600], "near": [1, 2, 0, 4, 3]}),
    time_unit="s",
)
LONG = ep.Disease(ill=ep.Stage(np.inf, 1))


def simulate(**options):
    usual = {
        "days": 40,
        "repeat": 4,
        "start": "random",
        "controls": office.all_controls(NET),
        "runs": 200,
        "rng": 1,
    }
    options = {"net": NET, "disease": office.DISEASE, "rate": 6} | usual | options
    return ep.simulate(**options)


def test_curves_courses_and_costs_tell_one_story():
    runs = simulate(transmissions=True, immune=[29])
    courses, absences, stages = runs.courses, runs.absences, runs.stages()
    assert stages.index.tolist() == list(range(41)) and np.allclose(stages.sum(axis=1), 30)
    for day in (0, 7, 23):
        now = courses.query("begin <= @day < end")["stage"].value_counts() / runs.runs
        assert np.allclose(stages.loc[day, now.index], now)
        assert runs.curve().loc[day, "mean"] == pytest.approx(now.drop("exposed", errors="ignore").sum())
        assert runs.trajectories("away").loc[day].sum() == len(absences.query("begin <= @day < end"))
    assert np.allclose(stages["susceptible"].iloc[-1], 29 - runs.final_size.mean())
    assert (absences["end"] - absences["begin"]).sum() == pytest.approx(runs.days_away.sum())
    assert courses.query("stage != 'exposed'").eval("end - begin").sum() == pytest.approx(runs.burden.sum())
    assert set(absences["control"]) == {"Isolation", "Screening", "Tracing", "Closure"}
    hits = runs.transmissions.dropna().astype({"source": int}).reset_index()
    ill = hits.merge(courses.query("stage != 'exposed'"), left_on=["run", "source"], right_on=["run", "node"])
    assert set(ill.query("begin < time and time - 1 / 24 < end")["index"]) == set(hits["index"])
    assert (hits["generation"] == 1).sum() == runs.secondary_cases.sum()


def test_threads_sweeps_and_pickles_give_the_same():
    one, three = (
        simulate(threads=1, transmissions=True),
        pickle.loads(pickle.dumps(simulate(threads=3, transmissions=True))),
    )
    assert one.to_frame().equals(three.to_frame()) and one.courses.equals(three.courses)
    assert one.curve("ill").equals(three.curve("ill"))

    def size(controls, rng, net=NET, disease=office.DISEASE):
        return tn.epidemic.simulate(
            net, disease, 6, days=20, repeat=4, controls=controls, runs=20, rng=rng
        ).summary()

    grid = {"controls": [[], [office.ISOLATION]]}
    assert tn.sweep(size, grid, rng=1, n_jobs=2).equals(tn.sweep(size, grid, rng=1))


def test_a_sweep_resumes(tmp_path):
    def size(share, rng):
        return simulate(controls=[ep.Isolation(share, 7)], runs=5, rng=rng).final_size.mean()

    first, again = (tn.sweep(size, {"share": [0, 1]}, rng=1, folder=tmp_path) for _ in range(2))
    assert first.equals(again) and len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("width", ["10min", "1min", "1h", "1D"])
@pytest.mark.parametrize(("intensity", "minutes"), [(None, 50), ("near", 100), (0.5, 25)])
def test_merging_slots_leaves_the_dose_unchanged(width, intensity, minutes):
    runs = ep.simulate(PAIR.rebin(width), LONG, 10, days=2, repeat=1, intensity=intensity, runs=40_000, rng=1)
    assert_mean(runs.final_size - 1, -np.expm1(-2 * 10 * minutes / 1440))


def test_a_weight_that_the_dose_would_ignore_draws_a_warning():
    with pytest.warns(UserWarning, match="parquet"):
        tn.write_contacts(PAIR.rebin("1h"), text := io.StringIO())
    with pytest.warns(UserWarning, match="intensity='weight'"):
        ep.simulate(tn.read_contacts(io.StringIO(text.getvalue())), LONG, 1, runs=1)


def test_a_stage_that_ends_within_a_slot_gets_its_share():
    runs = ep.simulate(PAIR.rebin("1D"), ep.Disease(ill=ep.Stage("6h", 1)), 100, runs=40_000, rng=1)
    assert_mean(runs.final_size - 1, -np.expm1(-100 * 50 / 1440 / 4))


def test_days_after_the_end_cost_only_tests():
    short, long = (simulate(days=days, controls=[office.SCREENING], start=0) for days in (700, 7_000_000))
    assert np.array_equal(short.final_size, long.final_size) and len(long.curve()) == 201
    assert ((long.tests - short.tests) % 999_900 == 0).all() and (long.tests > short.tests).all()


@pytest.mark.slow
def test_intervals_on_a_difference_cover_and_pairing_narrows_them():
    def difference(seed, other, runs=100):
        first, second = (
            simulate(controls=[office.ISOLATION], runs=runs, rng=seed),
            simulate(controls=[], runs=other[1], rng=other[0]),
        )
        return first.compare(second, level=0.8).loc["final_size"]

    truth, errors = difference(0, (0, 40_000), 40_000)["difference"], []
    for other in (lambda k: (k, 100), lambda k: (1000 + k, 100), lambda k: (1000 + k, 150)):
        rows = pd.DataFrame([difference(k, other(k)) for k in range(1, 101)])
        assert_mean((rows["low"] < truth) & (truth < rows["high"]), 0.8, sigmas=3.5)
        errors.append(rows["se"].mean())
    assert errors[0] < 0.8 * errors[1]


def test_an_outbreak_that_outlasts_the_contacts_is_cut_off():
    disease = ep.Disease(ill=ep.Stage(3, 1))
    assert "1 of 1 runs were cut off" in repr(ep.simulate(PAIR, disease, 1, days=30, runs=1))
    assert "cut off" not in repr(ep.simulate(PAIR, disease, 1, days=30, repeat=1, runs=1))


def test_dates_and_seconds_agree():
    frame = NET.to_frame()[["u", "v", "time"]]
    dated = tn.TemporalNetwork.from_frame(
        frame.assign(time=pd.to_datetime(frame["time"], unit="s")), nodes=NET.nodes
    )
    runs = [
        simulate(net=net, controls=[office.SCREENING], start=x)
        for net, x in ((NET, 1.5), (NET, "36h"), (dated, "1970-01-02 12:00"))
    ]
    assert all(r.to_frame().equals(runs[0].to_frame()) for r in runs) and runs[0].start[0] == 1.5


def test_susceptibility_and_groups_are_matched_by_label():
    values = pd.Series(np.linspace(0, 2, 30))
    net = NET.with_node_attributes({"frail": values})
    groups = NET.node_attributes["department"]
    forms = (("frail", "department"), (values[::-1], groups[::-1]), (values.to_dict(), groups.tolist()))
    sizes = [
        simulate(net=net, susceptibility=s, controls=[office.ISOLATION, ep.Closure(g, 1, 5)]).final_size
        for s, g in forms
    ]
    assert np.array_equal(sizes[0], sizes[1]) and np.array_equal(sizes[0], sizes[2])


@pytest.mark.slow
def test_calibration_finds_the_rate_or_says_why_not():
    disease = ep.Disease(ill=ep.Stage(3, 1))
    for r0 in (0.01, 0.6):
        rate = ep.calibrate(PAIR, disease, r0, repeat=1, runs=200_000, rng=1)
        assert -np.expm1(-3 * rate * 50 / 1440) == pytest.approx(r0, abs=4 * (r0 / 200_000) ** 0.5)
    with pytest.raises(ValueError, match="cannot reach r0=1.1.*infects 1 on average"):
        ep.calibrate(PAIR, disease, 1.1, repeat=1)


def stage(days=1, **options):
    return ep.Stage(days, **options)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ep.Disease(), "needs a stage"),
        (lambda: ep.Disease(a=3), "a must be a Stage"),
        (lambda: ep.Disease(a=stage(then="b")), "'a' leads to 'b'"),
        (lambda: ep.Disease(a=stage(), b=stage()), "no stage leads to 'b'"),
        (lambda: ep.Disease(a=stage(0, then="b"), b=stage(0, then="a")), "circle with no length"),
        (lambda: ep.Disease(recovered=stage()), "something else"),
        (lambda: stage(then={"a": 0.5, "b": 0.4}), "sum to 0.9"),
        (lambda: stage(then={"a": 1.5, "b": -0.5}), "share"),
        (lambda: stage(-1), "days must be"),
        (lambda: stage(np.nan), "days must be"),
        (lambda: stage(stats.gamma), "parameters"),
        (lambda: stage(stats.gamma(-1)), "valid parameters"),
        (lambda: stage(stats.gamma([1, 2])), "one distribution"),
        (lambda: stage(stats.norm(2, 2)), "negative in 15"),
        (lambda: stage(infectiousness=-1), "infectiousness"),
        (lambda: ep.Isolation(40, 7), "share must be between"),
        (lambda: ep.Isolation(0.4, "a while"), "days must be a duration"),
        (lambda: ep.Screening(0, 1, 7), "every must be above 0"),
        (lambda: ep.Screening(7, {"ill": 80}, 7), "sensitivity"),
        (lambda: ep.Closure("class", 0, 7), "cases"),
        (lambda: simulate(controls=[ep.Screening(7, {"sick": 1}, 7)]), "key of sensitivity.*'sick'"),
        (lambda: simulate(controls=[ep.Screening(1e-9, 1, 7)]), "every is in days"),
        (lambda: simulate(controls=[office.ISOLATION, ep.Closure("class", 1, 7)]), "group.*'department'"),
        (lambda: simulate(controls=[ep.Vaccination([99])]), "unknown node: 99"),
        (lambda: simulate(controls=[ep.Isolation]), "controls must be a list"),
        (lambda: simulate(net=STEPS), "no clock.*with_slot_width"),
        (lambda: simulate(repeat="2D"), "shorter than the recording, which lasts 3 days"),
        (lambda: simulate(days=None), "repeat needs days"),
        (lambda: simulate(days=0), "days must be above 0"),
        (lambda: simulate(days=1e30), "lower it"),
        (lambda: simulate(rate=np.inf), "rate must be finite"),
        (lambda: simulate(start=4), "within the first 4 days"),
        (lambda: simulate(susceptibility=[1, 2]), "length 30"),
        (lambda: simulate(susceptibility={0: 1}), "no value for the node 1"),
        (lambda: simulate(disease="flu"), "must be a Disease"),
        (lambda: simulate(runs=1).courses, "transmissions=True"),
        (lambda: STEPS.with_slot_width(3), "duration"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize("control", [ep.Isolation(1, 7), ep.Tracing(2, 7)])
def test_a_control_that_can_never_act_draws_a_warning(control):
    with pytest.warns(UserWarning, match="does nothing|none is found"):
        ep.simulate(PAIR, LONG, 1, controls=[control], runs=1)


def test_lengths_that_cannot_be_meant_as_days_draw_a_warning():
    with pytest.warns(UserWarning, match="15min"):
        ep.Tracing(2, 7, least=15)
    with pytest.warns(UserWarning, match="is in days"):
        simulate(repeat=14 * 86_400)
    with pytest.raises(ValueError, match="names no stage"):
        ep.Screening(7, {}, 7)
