"""Which of the machine's addresses a link gets, and which host names are answered."""

import pytest

from ilpitp.cli import main
from ilpitp.dashboard.hosting import host_names
from ilpitp.dashboard.hosting.addresses import machine_addresses
from ilpitp.dashboard.hosting.host_names import foreign_host
from tests.dashboard.adapters import have_adapters

MACHINES = {
    "Windows with VirtualBox, a VPN and an unplugged cable": [
        ("Ethernet", "198.51.100.9", "3C-52-82-00-00-01"),
        ("Ethernet 2", "192.168.56.1", "0A-00-27-00-00-0C"),
        ("Ethernet 3", "10.8.0.6", "00-FF-12-00-00-01"),
        ("vEthernet (WSL)", "172.20.0.1", "00-15-5D-00-00-01"),
        ("Bluetooth Network Connection", "169.254.3.4", "3C-52-82-00-00-03"),
        ("Wi-Fi", "192.0.2.7", "3C-52-82-00-00-02"),
        ("Loopback Pseudo-Interface 1", "127.0.0.1", None),
    ],
    "a Mac with a VPN": [
        ("lo0", "127.0.0.1", None),
        ("utun4", "10.8.0.6", None),
        ("bridge100", "192.168.64.1", "3e:22:fb:00:00:64"),
        ("en0", "192.0.2.7", "3c:22:fb:00:00:01"),
    ],
    "Linux with Docker and a tunnel of any name": [
        ("lo", "127.0.0.1", "00:00:00:00:00:00"),
        ("docker0", "172.17.0.1", "02:42:00:00:00:01"),
        ("office", "10.8.0.6", None),
        ("wlp3s0", "192.0.2.7", "3c:52:82:00:00:02"),
    ],
}


@pytest.mark.parametrize("machine", MACHINES)
def test_the_rooms_network_comes_first_and_the_others_are_offered(machine, monkeypatch):
    have_adapters(monkeypatch, *MACHINES[machine], down=["Ethernet"])
    first, *others = (address.number for address in machine_addresses())
    assert first == "192.0.2.7"
    assert "10.8.0.6" in others
    assert not {"127.0.0.1", "169.254.3.4", "198.51.100.9"} & {*others}


@pytest.fixture
def judge(monkeypatch):
    monkeypatch.setattr(host_names, "_machine_names", lambda: {"pc7", "pc7.school.example"})
    return lambda host, **more: foreign_host({"Host": host} | more, ["Lab.example.edu", None])


@pytest.mark.parametrize(
    "host",
    [
        *("localhost:8501", "app.localhost", "127.0.0.1:8501", "192.0.2.7", "[2001:db8::1]:8501"),
        *("classroom:8501", "Teachers-Mac.local:8501", "host.docker.internal"),
        *("pc7.school.example:8501", "LAB.example.edu.:8501"),
    ],
)
def test_names_that_no_outside_site_can_own_are_answered(host, judge):
    assert judge(host) is None


@pytest.mark.parametrize(
    "host",
    ["site.example", "localhost.site.example", "127.0.0.1.site.example", "pc7.site.example"],
)
def test_other_names_are_answered_only_through_a_proxy(host, judge):
    assert judge(f"{host}:8501") == judge(f"{host}.") == host
    for header in "Forwarded", "X-Forwarded-For", "X-Forwarded-Context", "X-Real-IP":
        assert judge(host, **{header: "anything"}) is None


def test_a_host_name_is_not_a_whole_address(capsys):
    assert main(["app", "--host-name", "http://lab.example.edu:8501"]) == 2
    assert "Give the name alone" in capsys.readouterr().err
