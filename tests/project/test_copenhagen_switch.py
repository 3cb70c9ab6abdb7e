import hashlib
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from tests.project.running import run_chapter
from tnbook.datasets._registry import DATASETS, File


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(("weekdays", "table"), [(False, "Table 4"), (True, "Table 5")])
def test_the_report_runs_on_a_file_in_the_bluetooth_format(tmp_path, monkeypatch, weekdays, table):
    rng = np.random.default_rng(1)
    day = rng.choice(28, 3000, p=np.tile([1, 6, 6, 6, 6, 6, 1], 4) / 128)
    rows = pd.DataFrame({"# timestamp": day * 86_400 + 300 * rng.integers(288, size=3000)})
    rows["user_a"] = rng.integers(40, 80, 3000)
    rows["user_b"] = rows.user_a - rng.zipf(1.5, 3000).clip(max=42)  # -1 and -2 occur too
    rows["rssi"] = rng.integers(-90, -55, 3000)
    rows.to_csv(tmp_path / "bt.csv", index=False)
    file = File("bt.csv", "md5:" + hashlib.md5((tmp_path / "bt.csv").read_bytes()).hexdigest(), ("unused",))
    monkeypatch.setitem(DATASETS, "copenhagen", replace(DATASETS["copenhagen"], files=(file,)))
    monkeypatch.setenv("TNBOOK_CACHE", str(tmp_path))
    monkeypatch.setenv("TNBOOK_OFFLINE", "1")

    small = {"REPLICATES": 8, "OUTBREAKS": 200, "RUNS": 3}
    names = run_chapter("book/tcm/replication.ipynb", COPENHAGEN=True, WEEKDAYS_ONLY=weekdays, **small)

    kept = rows[(rows.user_b >= 0) & (rows.rssi >= -75) & (np.isin(day % 7, range(1, 6)) | (not weekdays))]
    weekly = kept.groupby([kept["# timestamp"] // 604_800, "user_a", "user_b"])
    assert names["nets"]["Bluetooth"].n_contacts == weekly.ngroups
    verdicts = names["claims"].to_frame().set_index("where").verdict
    assert verdicts[table] == "contradicted"  # these synthetic contacts are not the paper's
