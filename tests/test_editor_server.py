"""The editor's server, without a browser."""

import re

import pytest
from support import answers, text_of, written

from mechdraw.web.app import create_app
from mechdraw.web.server import listen

TOGGLE = text_of("toggle")


@pytest.fixture
def client():
    return create_app().test_client()


def post(client, route, status=200, **body):
    response = client.post(f"/api/{route}", json={"text": TOGGLE, **body})
    assert response.status_code == status, response.text
    return response.json


def test_it_listens_on_this_computer_only():
    server = listen(None, 0)
    assert server.socket.getsockname()[0] == "127.0.0.1"
    server.server_close()


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "evil.example"},
        {"Host": "localhost.evil.example"},
        {"Origin": "http://evil.example"},
        {"Origin": "null"},
        {"Origin": "http://localhost:81"},
    ],
)
def test_strangers_are_refused(client, headers):
    assert client.get("/api/start", headers=headers).status_code == 403
    assert client.post("/api/sheet", json={"text": TOGGLE}, headers=headers).status_code == 403


def test_large_and_odd_requests_are_refused(client):
    post(client, "sheet", 413, text="#" * 4_000_000)
    post(client, "sheet", 400, turn=7)
    post(client, "edit", 422, path=["links", "OA", "x", 3], value="1")
    assert client.post("/api/sheet", data="text=x").status_code == 415
    assert client.get("/fonts/..%2ftext.py").status_code == 404


def test_a_posted_spec_cannot_name_a_file(client, tmp_path):
    secret = written(tmp_path / "secret.csv", "0,0\n120,25\n").as_posix()
    for text in (
        re.sub(r"\[\[0, 0.*\]\]", f'"{secret}"', text_of("cam-table")),
        f'{TOGGLE}[sheet]\nfont = "{secret}"',
    ):
        assert (
            "cannot name other files" in post(client, "sheet", 422, text=text)["faults"][0]["cause"]
        )


def test_an_edit_changes_one_value_and_keeps_the_comments(client):
    text = TOGGLE.replace("AB = 360", "AB = 360  # coupler")
    assert post(client, "edit", text=text, path=["links", "AB"], value="370")[
        "text"
    ] == text.replace("AB = 360", "AB = 370")


def test_the_follower_can_be_changed_to_any_type(client):
    text = text_of("cam-flat-faced")
    for kind in ("roller", "spherical", "knife-edge", "flat"):
        text = post(client, "edit", text=text, path=["follower", "type"], value=kind)["text"]
        assert answers(text)._solved.spec.follower.type == kind


@pytest.mark.parametrize("name", ["toggle", "slotted-lever", "stephenson-triad"])
def test_next_assembly_visits_each_and_comes_round(client, name):
    text, seen = text_of(name), []
    count = post(client, "sheet", text=text)["assemblies"]
    for _ in range(count + 1):
        solution = answers(text)
        assert not solution.warnings
        seen.append(
            tuple(
                round(part, 6)
                for point in solution["points"].values()
                for part in point["position"]
            )
        )
        text = post(client, "next-assembly", text=text)["text"]
    assert len(set(seen)) == count > 1
    assert seen[0] == seen[-1]


@pytest.mark.parametrize(
    "name",
    [
        "toggle",
        "four-bar-centres",
        "slider-crank-loci",
        "hydraulic-boom",
        "cam-oscillating",
        "cam-cylindrical",
        "epicyclic-torques",
        "spur-pair",
    ],
)
def test_turning_keeps_every_scale(client, name):
    frames = [
        "".join(post(client, "sheet", text=text_of(name), turn=turn)["pages"])
        for turn in (0, 0.31, 0.55, 0.99)
    ]
    assert len(set(frames)) == 4
    assert (
        len({tuple(sorted(re.findall(r'aria-label="(Scale[^"]*)', frame))) for frame in frames})
        == 1
    )


def test_save_writes_the_named_file_alone_and_not_over_anothers_changes(client, tmp_path):
    post(client, "save", 403)
    path = written(tmp_path / "mine.toml", "old")
    client = create_app(path).test_client()
    post(client, "save", saved="old", path=["other.toml"])
    assert [(one.name, one.read_text(encoding="utf-8")) for one in tmp_path.iterdir()] == [
        ("mine.toml", TOGGLE)
    ]
    written(path, "changed elsewhere")
    post(client, "save", 409, text="new", saved=TOGGLE)
    assert path.read_text() == "changed elsewhere"


@pytest.mark.parametrize(
    ("kind", "ending", "start"),
    [
        ("sheet", "pdf", b"%PDF"),
        ("question", "pdf", b"%PDF"),
        ("solution", "pdf", b"%PDF"),
        ("animated", "svg", b"<?xml"),
        ("cut", "dxf", b"  0\nSECTION"),
    ],
)
def test_downloads(client, kind, ending, start):
    assert client.post(
        "/api/download", json={"text": text_of("cam-roller-shm"), "kind": kind, "format": ending}
    ).data.startswith(start)
