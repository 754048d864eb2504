"""A house that is set up through the last release's forms, card, files and blueprints.

Three chains have the same lights on the same channels: Ceiling is local, Hall is adopted, and
Porch is under MQTT discovery. Smaller chips bring the other families.
"""

import json

from tests.home_assistant.hass_driver import HassProcess
from tests.support.broker import Listener
from tests.support.clock import eventually
from tests.support.daemon import FROM_CHECKOUT, ROOT, Daemon, ti_led
from tests.upgrade.probe import LEDS_FILE, SKIP_FILE

PATIENCE_S = 120
TIMER_S = 3600
# Of each chain.
LIMIT = 0.8
CHAINS = ("ceiling", "hall", "porch")
# The channels of single lights.
TIMED, WINKING, RESTORING, RENAMED, CURVE, BLINKING, DIMMED, SEQUENCE = 4, 7, 8, 9, 10, 11, 12, 13
# The channels of strips.
NICHE, STAIRS, GAUGE, SIGN = range(16, 20), range(20, 24), range(24, 28), range(28, 32)
# The LEDs that blink, and how bright.
BLINKS = {("shelf", 1): 1, **{(chain, WINKING): LIMIT for chain in CHAINS}}

_CHAIN = {"chip": "tlc5941", "chain": 2, "simulate": True}
_BRIDGED = {
    # Its other lights are made from Home Assistant, which also changes these.
    "hall": _CHAIN
    | {
        "dot_correction": {3: 40},
        "lights": {"spare": {"channels": [14, 15]}},
        "strips": {"steps": {"name": "Steps", "channels": "20-23", "sweep": 0.05}},
    },
    "porch": _CHAIN
    | {
        "limit": 80,
        "dot_correction": {3: 40},
        "lights": {
            "lamp": {"type": "rgb", "channels": "0-2", "white_balance": [100, 100, 40]},
            "ch5": {"limit": 50},
        },
        "strips": {
            "niche": {"channels": "16-19", "keep_effect": True},
            "stairs": {"channels": "20-23", "sweep": 0.05},
            "gauge": {"channels": "24-27"},
            "sign": {"channels": "28-31"},
        },
        "effects": {
            "night": {"name": "Night", "pixels": [60, 200, 60, 120]},
            "wink": {"name": "Wink", "effect": "blink", "period": 1},
            "slow": {"name": "Slow", "steps": [{"brightness": "50%", "hold": 9000}] * 2},
        },
    },
    "panel": {"chip": "lp3936", "simulate": True},
    "rack": {"chip": "lp3943", "simulate": True, "inputs": [14], "outputs": [15]},
    "board": {"chip": "tlc5923", "simulate": True},
    "shed": {
        "chip": "tlc5947",
        "simulate": True,
        "lights": {
            "ch0": {"limit": 60},
            "desk": {"type": "cwww", "channels": "1-2"},
            "cove": {"type": "rgbw", "channels": "3-6"},
            "bench": {"type": "rgbww", "channels": "7-11"},
        },
    },
}
ADOPTED = ("hall", "panel", "rack")
_CONFIGURATION = """
homeassistant:
persistent_notification:
automation: !include automations.yaml
scene: !include scenes.yaml
input_boolean: {bottom: , top: , button: , doorbell: }
input_number:
  tank: {min: 0, max: 100}
  scale: {min: 0, max: 100}
"""


def wait(read, check=bool):
    return eventually(read, PATIENCE_S, check=check)


def channel(chain, number):
    return f"light.{chain}_channel_{number}"


def part(chain, name):
    return f"light.{chain}_{name}"


class House:
    def __init__(self, folder, port):
        self.hass = HassProcess(folder / "hass", port, "tests.upgrade.user_process")
        self.do = self.hass.do
        (self.hass.folder / "configuration.yaml").write_text(_CONFIGURATION)
        self._write("automations", [])
        self._write("scenes", [])
        command = (FROM_CHECKOUT[0], "-m", "tests.upgrade.bridge_process")
        self._pi = folder / "pi"
        self.bridge = Daemon(self._pi, port, _BRIDGED, command)
        self.bridge.config["bridge"] |= {"id": "pi", "remote_settings": True}
        self.listener = Listener(port)

    def close(self):
        self.hass.kill()
        self.bridge.stop()
        self.listener.close()

    @property
    def logs(self):
        return self.hass.log.read_text() + self.bridge.log

    def _write(self, name, content):
        (self.hass.folder / f"{name}.yaml").write_text(json.dumps(content))

    def start_bridge(self, release):
        (self._pi / LEDS_FILE).unlink(missing_ok=True)
        self._sources = f"{release}/bridge:{release}/custom_components/ti_led/lib:{ROOT}"
        self.bridge.start(PYTHONPATH=self._sources)
        wait(lambda: self.listener.latest.get("ti_led/pi/status") == "online")

    def restart_bridge(self, release):
        assert self.bridge.stop() == 0
        wait(lambda: self.listener.latest.get("ti_led/pi/status") == "offline")
        # Or Home Assistant's lights could seem to be back before they have gone.
        wait(lambda: {channel("hall", 3), channel("porch", 3)} <= set(self.do("unavailable")))
        self.start_bridge(release)

    def start_hass(self, release):
        (self.hass.folder / LEDS_FILE).unlink(missing_ok=True)
        self.hass.start(release)

    def restart_hass(self, release):
        self.hass.stop()
        self.start_hass(release)

    def skip_ahead(self):
        """Move the clocks of all chips past the end of every timer."""
        for folder in (self.hass.folder, self._pi):
            (folder / SKIP_FILE).touch()

    def check(self):
        """Return what `ti-led check` of the running bridge's release prints."""
        command = (FROM_CHECKOUT[0], "-P", "-m", "ti_led_bridge")
        file = self.bridge.config_file
        result = ti_led("check", "--config", file, command=command, PYTHONPATH=self._sources)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def must(self, *action):
        """Do what a user would, and expect no complaint."""
        complaint = self.do(*action)
        assert complaint is None, complaint

    def change(self, *action):
        """Change a chip's settings. That is refused while the change before it is taken up."""
        wait(lambda: self.do(*action), lambda complaint: complaint is None)
        self.do("settle")

    def call(self, action, entity_id, **data):
        self.must("call", action, {"entity_id": entity_id, **data})

    def publish(self, topic, command):
        self.listener.publish(f"ti_led/pi/{topic}/set", command)

    def wait_for(self, *entity_ids):
        def missing():
            states = self.do("states")
            return [
                key
                for key in entity_ids
                if key not in states or states[key]["state"] == "unavailable"
            ]

        wait(missing, lambda keys: not keys)

    def wait_until_available(self):
        self.wait_for(*(f"button.{chip}_identify" for chip in _BRIDGED))
        wait(lambda: self.do("unavailable"), lambda keys: not keys)

    def wait_for_new_blueprints(self):
        def contents(folder):
            return {file.name: file.read_text() for file in folder.glob("*.yaml")}

        shipped = contents(ROOT / "custom_components/ti_led/blueprints/automation")
        wait(lambda: contents(self.hass.folder / "blueprints/automation/ti_led") == shipped)

    def leds(self, chip):
        """Return each LED's share of its full output."""
        file = (self._pi if chip in _BRIDGED else self.hass.folder) / LEDS_FILE
        wait(file.exists)
        return [round(level, 3) for level in wait(lambda: json.loads(file.read_text()).get(chip))]

    def steady_leds(self):
        return {
            (chip, number): level
            for chip in ("ceiling", "shelf", *_BRIDGED)
            for number, level in enumerate(self.leds(chip))
            if (chip, number) not in BLINKS
        }

    def set_up(self):
        self._add_chips()
        for title in ("Ceiling", "Hall"):
            self._change(title)
            self.do("reload", title)
        self._personalise()
        self.wait_until_available()
        self._light()
        self._automate()

    def _add_chips(self):
        simulated = {"bus": "simulated"}
        self.must("add_chip", {"chip": "tlc5941", "name": "Ceiling"}, simulated, {"chain": 2})
        self.must("add_chip", {"chip": "lp3943", "name": "Shelf"}, simulated)
        if self.do("version") == "0.3.0":
            forms = [{"next_step_id": "chip"}, {"pins": {"inputs": ["14"]}}]
        else:
            contact = {"name": "Contact", "type": "binary", "channel": "14"}
            # The form warns once that the channel loses its light.
            forms = [{"next_step_id": "inputs"}, contact, contact, {"next_step_id": "done"}]
        self.change("options", "Shelf", *forms)
        self.wait_until_available()
        offers = wait(lambda: self.do("offers"), lambda offers: len(offers) == len(_BRIDGED))
        for chip in ADOPTED:
            self.do("accept", offers[chip.title()])
        self.wait_until_available()

    def _change(self, title):
        chain = title.lower()

        def add(kind, name, light_type, *forms):
            self.change("add_part", title, kind, {"name": name, "type": light_type}, *forms)

        trims = {"current": {"dot_correction": "3: 40"}} if title == "Ceiling" else {}
        self.change("options", title, {"next_step_id": "chip"}, {"limit": 80, **trims})
        one_light = {"next_step_id": "pick_light"}, {"light": "ch5"}, {"limit": 50}
        self.change("options", title, *one_light)
        colors = {"red": "0", "green": "1", "blue": "2", "advanced": {"balance_blue": 40}}
        add("group", f"{title} lamp", "rgb", colors)
        add("strip", f"{title} niche", "mono", {"channels": "16-19"})
        add("strip", f"{title} gauge", "mono", {"channels": "24-27", "sweep": 0})
        add("effect", "Wink", "effect", {"effect": "blink"}, {"period": "1 s"})
        add("effect", "Slow", "steps", {"steps": [{"brightness": 50, "hold": "9000 s"}] * 2})
        if title == "Ceiling":
            add("strip", "Ceiling stairs", "mono", {"channels": "20-23", "sweep": 0.05})
        else:
            self.do("rename_part", title, "Steps", "Stairs")
            self.do("settle")
            self.do("delete_part", title, "Spare")
            self.wait_for(channel(chain, 14))
            self.do("edit_entity", "light.hall_steps", {"new_entity_id": "light.hall_stairs"})
        strip = {"name": f"{title} sign", "light_type": "mono", "channels": list(SIGN)}
        self.wait_for(channel(chain, 3))
        self.change("card", channel(chain, 3), "make_strip", strip)
        self.wait_for(*(part(chain, name) for name in ("lamp", "niche", "gauge", "stairs", "sign")))
        self.change("card", channel(chain, 3), "trim", {"channel": 6, "value": 21})
        self.call("ti_led.show", part(chain, "niche"), pixels=[60, 200, 60, 120])
        niche = self.do("light_id", part(chain, "niche"))
        self.change("card", channel(chain, 3), "save_picture", {"name": "Night", "light": niche})
        wait(
            lambda: self.do("states")[part(chain, "niche")]["attributes"].get("effect_list", ()),
            lambda effects: "Night" in effects,
        )

    def _personalise(self):
        for chain in CHAINS:
            self.wait_for(channel(chain, 3))
            self.do("edit_device", channel(chain, 3), f"My {chain}", chain.title())
            changes = {"name": "Door", "new_entity_id": part(chain, "door"), "area_id": "ceiling"}
            self.do("edit_entity", channel(chain, RENAMED), changes)
            self.wait_for(part(chain, "door"))
        for chain in ("ceiling", "hall"):
            self.do("edit_device", part(chain, "niche"), "Alcove", "Landing")

    def _light(self):
        for chain in CHAINS:
            self.call("light.turn_on", [channel(chain, number) for number in (3, 5, 6)])
            self.call("light.turn_on", part(chain, "lamp"), rgb_color=[255, 0, 255], brightness=150)
            self.call("light.turn_on", part(chain, "door"), brightness=90)
            self.call("light.turn_on", part(chain, "niche"), effect="Night")
            self.call("number.set_value", f"number.{chain}_niche_level", value=75)
            self.call("light.turn_on", channel(chain, WINKING), effect="Wink")
            self.call("light.turn_on", channel(chain, SEQUENCE), effect="Slow")
            self.call("light.turn_on", channel(chain, RESTORING), brightness=40)
            self.call("light.turn_on", part(chain, "gauge"), brightness=200)
        painting = [255, 0, 100, 30]
        self.call("ti_led.show", [part("ceiling", "sign"), part("hall", "sign")], pixels=painting)
        self.publish("porch/sign", {"pixels": painting})
        self.publish("porch/dot_correction6", "21")
        others = [channel(chip, 0) for chip in ("shelf", "rack", "board", "shed")]
        self.call("light.turn_on", others, brightness=180)
        self.call("switch.turn_on", "switch.rack_pin_15")
        self.call("light.turn_on", "light.shed_desk", color_temp_kelvin=3500)
        self.call("light.turn_on", "light.shed_cove", rgbw_color=[255, 0, 90, 40])
        self.call("light.turn_on", "light.shed_bench", hs_color=[30, 60])
        self.call("light.turn_on", channel("shelf", 1), effect="blink")
        self.call("light.turn_on", "light.panel_rgb", rgb_color=[0, 255, 160])
        self.call("light.turn_on", "light.panel_main_backlight", brightness=200)

    def start_timers(self):
        restore = {"brightness": 255, "after": "restore"}
        for chain in ("ceiling", "hall"):
            self.call("ti_led.turn_on_for", channel(chain, TIMED), duration=TIMER_S)
            restoring = [channel(chain, RESTORING), part(chain, "lamp")]
            self.call("ti_led.turn_on_for", restoring, duration=TIMER_S, **restore)
        self.publish(f"porch/ch{TIMED}", {"on_time": TIMER_S})
        for light in (f"ch{RESTORING}", "lamp"):
            self.publish(f"porch/{light}", {"on_time": TIMER_S, **restore})

    def timer_ends(self):
        states = self.do("states").items()
        return {key: end for key, state in states if (end := state["attributes"].get("off_at"))}

    def save_scene(self, entity_ids):
        """Do as the scene editor does."""
        states = self.do("states")
        entities = {
            key: states[key]["attributes"] | {"state": states[key]["state"]} for key in entity_ids
        }
        self._write("scenes", [{"id": "evening", "name": "Evening", "entities": entities}])
        self.must("call", "scene.reload", {})

    def _automate(self):
        all_day = [{"time": "08:00:00", "brightness": 60}, {"time": "20:00:00", "brightness": 60}]
        doorbell = {"trigger": "state", "entity_id": "input_boolean.doorbell", "to": "on"}
        blinking = {"entity_id": [channel(chain, BLINKING) for chain in ("ceiling", "hall")]}
        uses = [
            (
                "blink_on_event",
                {"event": doorbell, "lights": blinking, "count": 10000, "period": 1},
            ),
            ("notify_on_led_fault", {"sensors": ["binary_sensor.ceiling_led_fault"]}),
        ]
        for chain in CHAINS:
            stairs = {
                "strip": part(chain, "stairs"),
                "start_sensor": "input_boolean.bottom",
                "end_sensor": "input_boolean.top",
                "hold": TIMER_S,
                "brightness": 80,
            }
            dimmer = {"button": "input_boolean.button", "light": channel(chain, DIMMED)}
            if chain == "porch":
                stairs["topic"] = "ti_led/pi/porch/stairs/set"
                dimmer["topic"] = f"ti_led/pi/porch/ch{DIMMED}/set"
            curve = {"lights": [channel(chain, CURVE)], "points": all_day}
            uses += [
                ("stairs", stairs),
                ("hold_to_dim", dimmer | {"seconds": 1}),
                ("gauge", {"sensor": "input_number.tank", "level": part(chain, "gauge")}),
                ("day_curve", curve | {"scale": "input_number.scale"}),
            ]
        automations = [
            {
                "id": str(number),
                "alias": f"{name} {number}",
                "use_blueprint": {"path": f"ti_led/{name}.yaml", "input": inputs},
            }
            for number, (name, inputs) in enumerate(uses)
        ]
        self.call("input_number.set_value", "input_number.tank", value=50)
        self.call("input_number.set_value", "input_number.scale", value=100)
        wait((self.hass.folder / ".storage/ti_led.blueprints").exists)
        self._write("automations", automations)
        self.must("call", "automation.reload", {})
