"""Each piece of advice is parsed out of its message and followed."""

import pytest

from tests.io.reading import advice, complaint, met, read


def ab(*times):
    return [("a", "b", time) for time in times]


#: A file, and the contacts that each offer must give without a further word, in the order of the offers.
CASES = {
    "blank partner": ("u,v,t\na,b,1\nc,,2\n", [ab(1)]),
    "blank time": ("u,v,t\na,b,1\nc,d,NA\n", [ab(1)]),
    "placeholder": ("u,v,t\na,b,1\nb,unknown,2\n", [ab(1), [*ab(1), ("b", "unknown", 2)]]),
    "day or month": ("u,v,date\na,b,03/04/2023\n", [ab("04-03"), ab("03-04")]),
    "comma": ("u;v;t\na;b;2,500\n", [ab(2.5), ab(2500)]),
    "point": ("u;v;t\na;b;40\na;b;2.500\n", [ab(40, 2500), ab(2.5, 40)]),
    "point without a zero": ("u;v;t\na;b;840\na;b;1.025\n", [ab(840, 1025), ab(1.025, 840)]),
    "date as digits": ("u,v,t\na,b,20230513\n", [ab("05-13"), ab(20_230_513)]),
    "time as digits": ("u,v,t\na,b,20230513083000\n", [ab("05-13 08:30"), ab(20_230_513_083_000)]),
    "serial": ("u,v,t\na,b,45059.35417\n", [ab("05-13 08:30"), ab(45_059.35417)]),
    "serial day": ("u,v,Date\na,b,45059\n", [ab("05-13"), ab(45_059)]),
    "microseconds": ("u,v,t\na,b,1700000000000000\n", [ab(1_700_000_000)]),
    "duration without a unit": (
        "u,v,start,duration\na,b,2023-05-13 08:00,2\na,b,2023-05-13 09:01,1\n",
        [
            ab("05-13 08:00", "05-13 08:01", "05-13 09:01"),
            ab("05-13 08:00", "05-13 08:00:01", "05-13 09:01"),
            ab("05-13 08:00", "05-13 09:01"),
        ],
    ),
    "duration beside a time in digits": (
        "u,v,date,time,duration\na,b,2023-05-13,0800,2\na,b,2023-05-13,0901,1\n",
        [
            ab("05-13 08:00", "05-13 08:01", "05-13 09:01"),
            ab("05-13 08:00", "05-13 08:00:01", "05-13 09:01"),
            ab("05-13 08:00", "05-13 09:01"),
        ],
    ),
    "time without a unit": (
        "u,v,t,dur_min\na,b,0,1\na,b,120,1\n",
        [ab(0, 120), ab(0, 7200)],
    ),
    "two fields": (
        "u,v,start,duration\na,b,2023-05-13 08:00,0:02\na,b,2023-05-13 09:01,0:01\n",
        [ab("05-13 08:00", "05-13 08:01", "05-13 09:01"), ab("05-13 08:00", "05-13 08:00:01", "05-13 09:01")],
    ),
    "negative duration": ("u,v,t,duration\na,b,1,-5\n", [ab(1)]),
    "end of another kind": ("u,v,t,end\na,b,1,2023-05-13\n", [ab(1)]),
    "diary": (
        "u,v,date,time\na,b,2023-05-13,60\na,b,2023-05-14,30\n",
        [ab("05-13", "05-14"), ab("05-13 01:00", "05-14 00:30")],
    ),
    "diary that happens to rise": (
        "u,v,date,time\na,b,2023-05-13,5\na,b,2023-05-14,10\na,b,2023-05-15,90\n",
        [ab("05-13", "05-14", "05-15")],
    ),
    "time that starts again": ("day,t,u,v\n0,2000,a,b\n0,4000,a,b\n1,2000,a,b\n", [ab(2000, 4000, 88_400)]),
    "two dates": (
        "u,v,sown,picked,time\na,b,2023-05-13,2023-05-14,08:00\n",
        [ab("05-13 08:00"), ab("05-14 08:00")],
    ),
    "two times": ("u,v,gps_time,tag_time\na,b,1,2\n", [ab(1), ab(2)]),
    "finer time": ("u,v,date,logged\na,b,2023-05-13,2023-05-13 08:00\n", [ab("05-13 08:00"), ab("05-13")]),
    "unnamed start and end": (
        "u,v,kom,gikk\na,b,2023-05-13,2023-05-15\na,b,2023-05-16,2023-05-17\n",
        [ab("05-13", "05-14", "05-16")],
    ),
    "unnamed end": (
        "u,v,start,parted\na,b,2023-05-13,2023-05-15\na,b,2023-05-16,2023-05-17\n",
        [ab("05-13", "05-14", "05-16"), ab("05-13", "05-16")],
    ),
    "interval beside a time": (
        "u,v,timestamp,visit_start,visit_end\na,b,8,1,3\na,b,9,4,5\n",
        [ab(1, 2, 4), ab(8, 9)],
    ),
    "duration of something": ("u,v,t,play_duration\na,b,1,2\na,b,4,1\n", [ab(1, 2, 4), ab(1, 4)]),
    "two pairs": ("h1,m1,h2,m2,t\nx,a,y,b,1\n", [[("x", "y", 1)], ab(1)]),
    "who and where": (
        "t,bird,box\n1,a,x\n1,b,x\n",
        [ab(1), [("a", "x", 1), ("b", "x", 1)]],
    ),
    "no label in common": (
        "t,Tier,Ort\n1,a,x\n1,b,x\n2,c,x\n",
        [ab(1), [("a", "x", 1), ("b", "x", 1), ("c", "x", 2)]],
    ),
    "two places": (
        "patient,ward,room,start,end\na,W,1,0,1\nb,W,1,0,1\nc,W,2,0,1\n",
        [[*ab(0), ("a", "c", 0), ("b", "c", 0)], ab(0)],
    ),
    "a partner or an attribute": (
        "person,greeted,room,t\n1,2,x,0\n2,3,x,0\n",
        [[(1, 2, 0)], [(1, 2, 0), (2, 3, 0)]],
    ),
    "no header": ("1 2 3\n2 3 1\n", [[(1, 3, 2), (2, 3, 1)], [(1, 2, 3), (2, 3, 1)]]),
    "no header, intervals first": (
        "10 12 2 1\n11 13 1 3\n14 15 3 2\n",
        [[(1, 2, 10), (1, 2, 11), (1, 3, 11), (1, 3, 12), (2, 3, 14)]],
    ),
    "no header, intervals last": (
        "b a 1 3\na c 2 4\nc b 5 6\n",
        [[*ab(1, 2), ("a", "c", 2), ("a", "c", 3), ("b", "c", 5)]],
    ),
    "no header, dates": (
        "2023-05-13,2023-05-15,a,b\n2023-05-16,2023-05-17,b,a\n",
        [ab("05-13", "05-14", "05-16")],
    ),
    "no header, row count": (
        "1 a b 20\n2 b a 40\n3 a b 60\n",
        [ab(1, 2, 3), ab(20, 40, 60)],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_advice_gives_the_right_network(name):
    text, expected = CASES[name]
    assert [met(read(text, **offer)) for offer in advice(complaint(text))] == expected


def test_intervals_that_are_named_as_instants_are_doubted():
    text, expected = CASES["no header, intervals first"]
    assert met(read(text, **advice(complaint(text, time=0))[0])) == expected[0]


def test_thousands_in_an_attribute():
    text = "u;v;t;metres\na;b;1;950\na;b;2;1.100\n"
    found = [read(text, **offer).to_frame()["metres"].tolist() for offer in advice(complaint(text))]
    assert found == [[950, 1100], [950, 1.1]]
