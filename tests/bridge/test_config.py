"""The YAML file as people save and type it, seen through `ti-led check`."""

import pytest

from tests.support.daemon import ROOT
from ti_led_bridge.cli import main
from ti_led_bridge.config import load_config
from ti_led_bridge.errors import BridgeError

CLEAN = """\
mqtt:
  host: localhost
bridge:
  id: porch
devices:
  shelf:
    chip: lp3943
    i2c_bus: 1
    address: 0x60
    on_stop: "off"
    lights:
      lamp: {type: rgb, channels: [0, 1, 2], name: Café lamp}
  sign:
    chip: tlc5923
    spi: /dev/spidev1.0
    pins: {xlat: 5, mode: 6, blank: 16}
"""


@pytest.fixture
def file(tmp_path):
    return tmp_path / "config.yaml"


@pytest.fixture
def check(file, capfd, monkeypatch):
    # These files name brokers that are not ours to call.
    monkeypatch.setattr("ti_led_bridge.commands.check.check_broker", lambda _: {})

    def run(text, encoding="utf-8"):
        file.write_bytes(text.encode(encoding))
        status = main(["check", "--config", str(file)])
        return status, *capfd.readouterr()

    return run


def test_check_prints_the_lights(check):
    status, output, _ = check(CLEAN)
    assert status == 0
    assert "ti_led/porch/shelf: LP3943 at 0x60 on /dev/i2c-1" in output
    assert "lamp      rgb light on 0, 1, 2: Café lamp" in output
    assert output.count(" light on ") == 14 + 16


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_any_way_of_saving_reads_alike(check, encoding, ending):
    assert check("\ufeff" + CLEAN.replace("\n", ending), encoding)[:2] == check(CLEAN)[:2]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le", "utf-32"])
def test_another_encoding_is_refused_with_the_remedy(check, encoding):
    status, _, error = check(CLEAN, encoding)
    assert (status, "save it as UTF-8" in error) == (1, True)


def test_a_password_file_is_read_as_notepad_saves_it(file):
    file.write_text(CLEAN.replace("host: localhost", "username: a\n  password_file: secret"))
    file.with_name("secret").write_text("gr\u00fcn\r\n", "utf-8-sig", newline="")
    assert load_config(file).broker.password == "gr\u00fcn"
    file.with_name("secret").write_text("gr\u00fcn", "utf-16")
    with pytest.raises(BridgeError, match=r"password_file: .* save it as UTF-8"):
        load_config(file)


def test_a_command_that_does_not_log_in_needs_no_login(file):
    login = "password_file: gone\n  tls: {ca_file: gone, cert_file: gone}"
    file.write_text(CLEAN.replace("host: localhost", login))
    assert list(load_config(file, login=False).devices) == ["shelf", "sign"]


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("lp3943", "LP3943"),
        *(("0x60", typed) for typed in ('"0X60"', "60h", "96", "'96'")),
        ('"off"', "off"),
        ('"off"', "OFF"),
        ("i2c_bus: 1", 'i2c_bus: "1"'),
        ("  host: localhost\n", ""),
        ("  host: ", "\xa0\xa0host:\xa0"),
        ("[0, 1, 2]", "['0', 1, ch2]"),
        ("mqtt:\n  host: localhost", ".base: &x {host: localhost}\nmqtt: *x"),
        (
            "mqtt:\n  host: localhost",
            "x-base: &x {host: localhost, port: 9}\nmqtt: {<<: *x, port: 1883}",
        ),
        ("mqtt:", "---\n# Lights\nmqtt:"),
    ],
)
def test_any_way_of_typing_reads_alike(check, file, clean, typed):
    assert check(CLEAN.replace(clean, typed))[:2] == (0, check(CLEAN)[1])
    file.write_text(CLEAN.replace(clean, typed))
    assert load_config(file).devices["shelf"].values["on_stop"] == "off"


@pytest.mark.parametrize("password", ["0123", "1e3", "0x10", "no", "12:30", "1_000", "1.50"])
def test_a_password_stays_as_typed(file, password):
    file.write_text(CLEAN.replace("host: localhost", f"username: 007\n  password: {password}"))
    broker = load_config(file).broker
    assert (broker.username, broker.password) == ("007", password)


@pytest.mark.parametrize(
    ("clean", "typed", "line", "key", "hint"),
    [
        ("0x60", "60", 9, "address", "did you mean 0x60?"),
        ("0x60", "0xC0", 9, "address", "8-bit form; use 0x60"),
        ("address", "adress", 9, "adress", "did you mean address?"),
        ("chip: lp3943", "chp: lp3943", 7, "chp", "did you mean chip?"),
        ("lp3943", "lp3934", 7, "chip", "did you mean lp39"),
        ("devices", "device", 5, "device", "did you mean devices?"),
        ("    address: 0x60", "    i2c_bus: 2", 9, "i2c_bus", "twice"),
        ("  sign:", "  shelf:", 13, "shelf", "twice"),
        ("    address", "\taddress", 9, "tab", "only spaces"),
        ("[0, 1, 2]", "[0, 1, 1]", 12, "channels", "channel 1 is given twice"),
        ("[0, 1, 2]", "[0, 1]", 12, "channels", "needs 3 channels"),
        ("[0, 1, 2]", "[0, 1, 16]", 12, "channels", "past the last"),
        ("mode: 6", "mode: 5", 16, "mode", "GPIO 5 is already used"),
        ('on_stop: "off"', "pins: {reset: 6}", 16, "mode", "already used by shelf"),
        ("  sign:", "  a/b:", 13, "a/b", "cannot have /, + or #"),
        ("  sign:", "  status:", 13, "status", "fixed topic"),
        ("lamp: {", "set: {", 12, "set", "fixed topic"),
        ("lamp: {", "'#1': {", 12, "#1", "cannot have /, + or #"),
        ("id: porch", "id: a+b", 4, "id", "cannot have /, + or #"),
        ("localhost", "mqtt://localhost:1883", 2, "host", "just a name"),
        ("host: localhost", "password_file: gone", 2, "password_file", "cannot read"),
        ("host: localhost", "tls: {ca_file: gone}", 2, "ca_file", "cannot load"),
        ("host: localhost", "password: 'hunter2", 2, "quoted", "quotes"),
        ("host: localhost", "password: *hunter2", 2, "not valid YAML", "quotes"),
        ("  sign:", "---\n  sign:", 13, "not valid YAML", "a single document"),
        ("host: localhost", "password: !hunter2", 2, "password", "quotes"),
        ("host: localhost", "password:hunter2", 1, "mqtt", "space after the colon"),
        ("host: localhost", "{password:hunter2}", 1, "password", "space after the colon"),
        ("host: localhost", "{password: a,hunter2}", 2, "password", "ends at the comma"),
        ("host: localhost", "password: [hunter2]", 2, "password", "quotes"),
        ("host: localhost", "password: !secret hunter2", 2, "password", "password_file"),
        ("host: localhost", "port: ${PORT}", 2, "port", "no !secret, !include or ${...}"),
        ("mqtt:\n  host: localhost", ".a: &a\n  prot: 1\nmqtt:\n  <<: *a", 2, "prot", "port?"),
        ("host: localhost", "<<: word", 2, "not valid YAML", "a mapping"),
    ],
)
def test_a_mistake_is_refused_with_line_key_and_hint(check, clean, typed, line, key, hint):
    status, output, error = check(CLEAN.replace(clean, typed))
    assert (status, output, error.count("\n")) == (1, "", 1)
    message = error.partition(f"config.yaml, line {line}: ")[2]
    assert key in message
    assert hint in message
    assert "hunter2" not in error


def merges_over(section):
    """Return 1 kB in which each of 15 sections merges the one before it ten times."""
    merges = (f".{n + 1}: &a{n + 1} {{<<: [{f'*a{n},' * 10}]}}" for n in range(15))
    return "\n".join((f".0: &a0 {section}", *merges))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "needs 1 to 64 devices"),
        ("devices:\n" + "".join(f"  d{n}:\n" for n in range(65)), "needs 1 to 64 devices"),
        ("devices:\n  - chip: lp3943\n", "line 1: devices: takes IDs, not a list"),
        ("a: &a {<<: *a}", "nested too deeply"),
        ("```yaml\ndevices:\n```", "line 1: has a backtick"),
        (r'a: "\UFFFFFFFF"', "no such character"),
        ("[" * 5000, "nested too deeply"),
        ("a: &a [*a]", "nested too deeply"),
        ("#" * 2**22, "larger than 2 MB"),
        (merges_over("{}"), "repeats too much"),
        (merges_over("{a: 1}"), "repeats too much"),
    ],
    ids=[
        "empty",
        "many",
        "list",
        "merged",
        "fenced",
        "escape",
        "deep",
        "loop",
        "large",
        "void",
        "full",
    ],
)
def test_limits(check, text, words):
    status, _, error = check(text)
    assert (status, words in error) == (1, True)


@pytest.mark.parametrize(
    "typed",
    [
        "password: '!secret hunter2'",
        "password: ${hunter2}",
        "password: $HUNTER",
        "host: ${hunter2}",
    ],
)
def test_what_another_program_would_fill_in_gets_a_warning(check, typed):
    status, output, _ = check(CLEAN.replace("host: localhost", f"username: maker\n  {typed}"))
    (warning,) = [line for line in output.splitlines() if line.startswith("Warning")]
    assert status == 0
    assert f"line 3: mqtt.{typed.partition(':')[0]}: is taken as it stands" in warning
    assert all(word in warning for word in ("password_file", "TI_LED_MQTT_PASSWORD"))
    assert "hunter" not in warning.lower()


def test_the_host_may_come_from_the_environment(check, monkeypatch):
    monkeypatch.setenv("TI_LED_MQTT_HOST", "broker.example.com")
    assert "Broker: localhost:1883" in check(CLEAN)[1]
    assert "Broker: broker.example.com:1883" in check(CLEAN.replace("host: localhost", ""))[1]


STRIPS = """\
devices:
  hall:
    chip: tlc5941
    simulate: true
    chain: 3
    strips:
      stairs:
        channels: 13-0
        sweep: 0.15
      arc:
        type: rgb
        channels: 16-45
        order: grb
        ddp: {port: 4048, listen: 127.0.0.1, allow: [127.0.0.2]}
"""


@pytest.mark.parametrize(
    ("strip", "first", "last"),
    [
        ("{channels: 0-11, pixel_size: 3}", "channel 0 1 2", "channel 9 10 11"),
        (
            "{type: rgb, channels: 0-11, pixel_size: 2, order: grb}",
            "red 1 4, green 0 3, blue 2 5",
            "red 7 10, green 6 9, blue 8 11",
        ),
    ],
)
def test_check_shows_every_led_of_a_wide_pixel(check, strip, first, last):
    _, output, _ = check(
        f"devices: {{a: {{chip: tlc5947, simulate: true, strips: {{b: {strip}}}}}}}"
    )
    assert f"first pixel: {first}\n" in output
    assert f"last pixel: {last}\n" in output


def test_check_shows_how_strips_were_understood(check):
    status, output, _ = check(STRIPS)
    assert status == 0
    for words in (
        "mono strip of 14 pixels: Stairs",
        "first pixel: channel 13",
        "last pixel: red 44, green 43, blue 45",
        "DDP on 127.0.0.1 port 4048, from 127.0.0.2",
        "number: Stairs level",
    ):
        assert words in output
    assert output.count(" light on ") == 4


@pytest.mark.parametrize(
    ("clean", "typed", "line", "hint"),
    [
        ("16-45", "16-48", 12, "past the last channel for lights, 47"),
        ("16-45", "13-45", 12, "channel 13 is already used by stairs"),
        ("16-45", "16-44", 12, "a multiple of 3 channels, not 29"),
        ("16-45", "16-4S", 12, "16-4S"),
        ("grb", "grbw", 13, "give the letters rgb"),
        ("sweep: 0.15", "order: grb", 9, "remove it"),
        ("sweep: 0.15", "sweep: 0,15", 9, "with a point"),
        ("  arc:", "  stairs_level:", 10, "stairs"),
        ("port:", "prot:", 14, "did you mean port?"),
        ("127.0.0.2", "ledfx.local", 14, "address"),
        ("sweep: 0.15", "ddp: true", 14, "port 4048 is already used by hall.stairs"),
        ("chain: 3", "chain: 3\n    max_current_ma: 500", 6, "needs r_iref"),
        ("chain: 3", "chain: 3\n    inverted: [0]", 6, "LP3943"),
    ],
)
def test_a_mistake_in_a_strip_is_refused_with_line_and_hint(check, clean, typed, line, hint):
    status, _, error = check(STRIPS.replace(clean, typed))
    assert status == 1
    assert hint in error.partition(f"config.yaml, line {line}: ")[2]


def test_check_warns_of_a_pin_that_another_device_probably_uses(check):
    assert "Warning" not in check(CLEAN)[1]
    on_pwm = CLEAN.replace('on_stop: "off"', "pins: {reset: 12}")
    assert "Warning" not in check(on_pwm)[1]
    ceiling = "  ceiling: {chip: tlc5941, spi: spidev0.0, pins: {xlat: 17, mode: 27}}\n"
    status, output, _ = check(on_pwm + ceiling)
    assert (status, "GPIO 12" in output.partition("Warning")[2]) == (0, True)


def test_version_1_opens_whole():
    devices = load_config(ROOT / "tests/fixtures/bridge-config-v1.yaml").devices
    assert list(devices) == ["shelf", "backlight", "ceiling", "sign", "trial"]
    ceiling = devices["ceiling"].entities
    assert (ceiling["lamp"].name, ceiling["lamp"].light.channels) == ("Reading lamp", (0, 1, 2))
    assert (ceiling["dot_correction3"].default, "ch31" in ceiling) == (40, True)


@pytest.mark.parametrize(
    ("clean", "typed", "words"),
    [
        ("host: localhost", "host: a\n  username: b\n  password: #hunter2", "ends at the #"),
        ("host: localhost", "host: a\n  username: b\n  password: x #hunter2", "ends at the #"),
        ("host: localhost", "host: a\n  username: b\n  password: &hunter2", "word after &"),
        ("host: localhost", "host: a\n  username: b\n  password: “hunter2”", "curly"),
        ("chip: lp3943", "chip: lp3943\n    name: Lamp #2", "shelf.name: ends at the #"),
        ("chip: lp3943", "chip: lp3943\n    name: Lamp # 2", "shelf.name: ends at the #"),
        ("Café lamp", "„Café lamp“", "lamp.name: has curly quotes"),
        (
            "chip: tlc5923",
            "chip: tlc5923\n    r_iref: 2k2\n    max_current_ma: 1.500",
            "max_current_ma: is read as 1.5; if the point separates thousands, write 1500",
        ),
    ],
)
def test_what_yaml_reads_otherwise_than_it_was_meant_gets_a_warning(file, clean, typed, words):
    file.write_text(CLEAN.replace(clean, typed))
    [warning] = load_config(file).warnings
    assert words in warning
    assert "hunter2" not in warning


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("chip: lp3943", "chip: lp3943 #the one in the hall\n    name: Shelf # by the door"),
        (
            "chip: lp3943",
            'chip: lp3943\n    name: "Lamp #2" #two\n    gamma: 2.25\n    limit: # none',
        ),
        ("chip: lp3943", "chip: lp3943\n    name: &it Anna\u2019s lamp#2"),
        ("    lights:", "    lights: #mine"),
    ],
)
def test_comments_and_anchors_that_are_meant_get_no_warning(file, clean, typed):
    file.write_text(
        CLEAN.replace(clean, typed).replace("Café lamp", "*it" if "&" in typed else "a")
    )
    assert load_config(file).warnings == []


@pytest.mark.parametrize(
    ("clean", "typed", "words"),
    [
        (
            "[0, 1, 2]",
            "0-1, 8-11",
            "lamp.channels: ends at the comma before '8-11'; put the list in",
        ),
        ("[0, 1, 2]", "7,2,11", "put the list in brackets"),
        ("[0, 1, 2]", "0-2, white_balance: 100, 80, 80", "white_balance: ends at the comma"),
        ("[0, 1, 2]", "0-2, gamma: 2,2", "gamma: ends at the comma before '2'; write a number"),
        ("chip: lp3943", "chip: “lp3943”", "has curly quotes"),
    ],
)
def test_an_error_that_yaml_caused_names_that_cause(check, clean, typed, words):
    status, _, errors = check(CLEAN.replace(clean, typed))
    assert status != 0
    assert words in errors


def test_strips_of_one_device_may_share_a_port(tmp_path):
    strips = "{a: {channels: 0-3, ddp: true}, b: {channels: 4-7, ddp: {offset: 12}}}"
    file = tmp_path / "config.yaml"
    file.write_text(f"devices: {{hall: {{chip: tlc5941, simulate: true, strips: {strips}}}}}")
    entities = load_config(file).devices["hall"].entities
    assert [entities[key].light.stream.offset for key in "ab"] == [0, 12]
