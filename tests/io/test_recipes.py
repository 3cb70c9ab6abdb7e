"""The manual's recipes, run as they stand on small synthetic files."""

import re
import zipfile
from pathlib import Path

import pytest

from tests.io.reading import doubted, met

pytestmark = pytest.mark.filterwarnings("error")
PAGE = (Path(__file__).parents[2] / "book/reference/files.md").read_text("utf-8")
IMPORTS, *RECIPES = re.findall(
    r"```python\n(.*?)```", PAGE.partition("## Recipes")[2].partition("\n## ")[0], re.S
)
#: The file that each recipe opens, its content, and the contacts in it.
CASES = {
    "links.txt": (
        "10 CONN a b up\n20 CONN c a up\n30 CONN b a down\n40 CONN a b up\n50 CONN a c down\n",
        [("a", "b", 10), ("a", "b", 20), ("a", "b", 40), ("a", "c", 20), ("a", "c", 30), ("a", "c", 40)],
    ),
    "rota.csv": (
        "staff_id,ward,01.05.2023,02.05.2023,03.05.2023\na,E,Y,N,Y\nb,E,Y,Y,Y\nc,W,Y,Y,N\n",
        [("a", "b", "05-01"), ("a", "b", "05-03")],
    ),
    "days.zip": (
        {"may/1.csv": "i,j,time\na,b,2023-05-01 09:00\n", "may/2.csv": "i,j,time\nb,c,2023-05-02 10:00\n"},
        [("a", "b", "05-01 09:00"), ("b", "c", "05-02 10:00")],
    ),
    "fixes.csv": (
        "id,time,x,y\na,2023-05-01 08:59:58,0,0\nb,2023-05-01 09:00:03,6,8\nc,2023-05-01 09:00:00,8,-7\n"
        "b,2023-05-01 09:05:01,1,1\nc,2023-05-01 09:04:59,2,2\n",
        [("a", "b", "05-01 09:00"), ("b", "c", "05-01 09:05")],
    ),
    "sightings.csv": (
        "animal,site,time\na,oak,2023-05-01 05:58:00\nb,oak,2023-05-01 06:01:00\nc,oak,2023-05-01 07:59:00\n",
        [("a", "b", "05-01 06:00")],
    ),
}


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda code: re.search(r'"(.*?)"', code)[1])
def test_a_recipe_gives_the_right_contacts(recipe, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    content, expected = CASES[name := re.search(r'"(.*?)"', recipe)[1]]
    if isinstance(content, dict):
        with zipfile.ZipFile(name, "w") as archive:
            for member, text in content.items():
                archive.writestr(member, text)
    else:
        Path(name).write_text(content, "utf-8")
    exec(IMPORTS + recipe, names := {})
    assert met(names["net"]) == expected and len(RECIPES) == len(CASES)


def test_sightings_that_a_cut_parts_point_to_their_recipe():
    assert "recipes" in doubted(CASES["sightings.csv"][0], who="animal", place="site", slot="2h")[1]
