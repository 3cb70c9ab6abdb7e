import socket

import pytest

import tnbook as tn

PASSING = ["cut", "cut-at-once", "cut-chunk", "cut-unsized", "hang-up", "429", "500", "502", "503"]


def refusal():
    with pytest.raises(tn.datasets.DataUnavailable) as error:
        tn.datasets.load("copenhagen")
    return str(error.value).splitlines()[-1]


@pytest.mark.parametrize("failure", ["404", "503", "cut", "wrong", "page", "silent"])
def test_the_second_address_serves_without_a_pause_and_is_cached(publish, failure):
    log = publish(failure, "good")
    for _ in range(2):
        net = tn.datasets.load("copenhagen")
        assert net.nodes.tolist() == [1, 2, 3] and net.to_frame().rssi.tolist() == [-70, -90]
    assert log.requests == [failure, "good"] and not log.pauses
    assert "Sapiezynski" in net.citation and not net.synthetic


@pytest.mark.parametrize("failure", [*PASSING, "stall", "silent"])
def test_a_passing_fault_is_tried_again(publish, folders, capsys, failure):
    log = publish(f"{failure},good")
    assert tn.datasets.load("copenhagen").n_contacts == 2
    assert log.requests == [failure, "good"] and log.pauses == [1]
    assert "trying again in 1 s" in capsys.readouterr().err
    assert [path.read_bytes() for path in (folders / "cache").iterdir()] == [log.body]


@pytest.mark.parametrize(
    ("failure", "words", "pauses"),
    [
        ("cut", "cut off before the end of the file (tried 4 times)", [1, 2, 4]),
        ("cut-at-once", "cut off before the end", [1, 2, 4]),
        ("hang-up", "cut off before it answered", [1, 2, 4]),
        ("503", "answered 503", [1, 2, 4]),
        ("wait-9", "answered 429", [9, 9, 9]),
        ("wait-until", "answered 503", [12, 12, 12]),
        ("wait-3600", "come back in 3600 s", []),
        ("silent", "did not answer in time", [1]),
        ("403", "answered 403", []),
        ("404", "answered 404", []),
        ("empty", "an empty reply", []),
        ("page", "a web page (HTML)", []),
        ("typed-page", "a web page (HTML)", []),
        ("wrong", "wrong checksum", []),
    ],
)
def test_a_lasting_fault_is_named_and_leaves_nothing(publish, folders, failure, words, pauses):
    log = publish(failure)
    message = refusal()
    assert words in message and ("checksum" in message) == (failure == "wrong")
    assert log.pauses == pauses and len(log.requests) == len(pauses) + 1
    assert not list((folders / "cache").iterdir())


def test_only_the_hopeful_address_is_tried_again(publish):
    log = publish("404", "cut,429,500,good")
    assert tn.datasets.load("copenhagen").n_contacts == 2
    assert log.requests == ["404", "cut", "429", "500", "good"] and log.pauses == [1, 2, 4]


@pytest.mark.parametrize("kind", ["packed", "mislabelled"])
def test_the_right_file_is_taken_however_it_is_sent(publish, kind):
    log = publish(kind)
    assert tn.datasets.load("copenhagen").n_contacts == 2 and log.requests == [kind]


@pytest.mark.parametrize("kind", ["gz-as-packed", "gz-packed-again"])
def test_a_compressed_file_is_kept_as_it_was_published(publish, kind):
    log = publish(kind)
    assert tn.datasets.load("copenhagen").n_contacts == 2 and not log.pauses


def test_a_missing_file_of_certificates_is_named(publish, monkeypatch, tmp_path):
    log = publish("good", scheme="https")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "gone.pem"))
    message = refusal()
    assert "gone.pem" in message and "REQUESTS_CA_BUNDLE" in message and not log.pauses


def test_nobody_waits_where_there_is_no_server(publish):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        port = closed.getsockname()[1]
    log = publish("good", port=port)
    assert "could not be reached" in refusal() and not log.pauses


def test_nobody_waits_where_names_do_not_resolve(publish, monkeypatch):
    def resolve(*_):
        raise socket.gaierror(socket.EAI_AGAIN, "Temporary failure in name resolution")

    log = publish("good")
    monkeypatch.setattr(socket, "getaddrinfo", resolve)
    assert "name resolution" in refusal() and not log.pauses
