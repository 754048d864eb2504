"""Home Assistant's own handlers for Google, Alexa and HomeKit, called with no server.

Each reads a light into its own terms, and can ask for what it has read.
"""

from unittest.mock import AsyncMock, Mock

from homeassistant.components.alexa import smart_home as alexa
from homeassistant.components.google_assistant import smart_home as google
from homeassistant.components.homekit.iidmanager import AccessoryIIDStorage
from homeassistant.components.homekit.type_lights import Light
from pyhap.loader import get_loader


class Google:
    def __init__(self, home, entity_id):
        self._home, self._id = home, entity_id
        self._config = Mock(entity_config={}, should_report_state=False, secure_devices_pin=None)

    async def _ask(self, intent, **payload):
        message = {
            "requestId": "1",
            "inputs": [{"intent": f"action.devices.{intent}", "payload": payload}],
        }
        hass = self._home.hass
        answer = await google.async_handle_message(hass, self._config, "a", None, message, "cloud")
        return answer["payload"]

    async def read(self):
        found = (await self._ask("QUERY", devices=[{"id": self._id}]))["devices"][self._id]
        color = found.get("color", {})
        if "spectrumHsv" in color:
            return {"spectrumHSV": color["spectrumHsv"]}
        white = {"temperature": color["temperatureK"]} if color else {}
        return white | {"brightness": found["brightness"]}

    async def ask_for(self, wish):
        color = {key: value for key, value in wish.items() if key != "brightness"}
        commands = {"OnOff": {"on": True}}
        if color:
            commands["ColorAbsolute"] = {"color": color}
        if "brightness" in wish:
            commands["BrightnessAbsolute"] = {"brightness": wish["brightness"]}
        execution = [
            {"command": f"action.devices.commands.{name}", "params": params}
            for name, params in commands.items()
        ]
        order = {"devices": [{"id": self._id}], "execution": execution}
        (result,) = (await self._ask("EXECUTE", commands=[order]))["commands"]
        assert result["status"] == "SUCCESS"
        await self._home.wait(0)


class Alexa:
    def __init__(self, home, entity_id):
        self._home, self._id = home, entity_id
        self._config = Mock(entity_config={}, locale="en-US", set_authorized=AsyncMock())

    async def say(self, interface, name, **payload):
        header = {"namespace": interface, "name": name, "messageId": "1", "payloadVersion": "3"}
        endpoint = {"endpointId": self._id.replace(".", "#")}
        message = {"directive": {"header": header, "endpoint": endpoint, "payload": payload}}
        answer = await alexa.async_handle_message(self._home.hass, self._config, message)
        assert answer["event"]["header"]["name"] != "ErrorResponse"
        await self._home.wait(0)
        return answer

    async def read(self):
        report = await self.say("Alexa", "ReportState")
        found = {item["name"]: item["value"] for item in report["context"]["properties"]}
        # Home Assistant tells Alexa no kelvins, so a white has no colour to send back.
        is_white = self._home.attributes(self._id).get("color_temp_kelvin")
        color = {"color": found["color"]} if "color" in found and not is_white else {}
        return color | {"brightness": found["brightness"]}

    async def ask_for(self, wish):
        if color := wish.get("color"):
            # Home Assistant scales the colour by this, on top of the light's own brightness.
            await self.say("Alexa.ColorController", "SetColor", color=color | {"brightness": 1})
        if kelvin := wish.get("kelvin"):
            interface = "Alexa.ColorTemperatureController"
            await self.say(interface, "SetColorTemperature", colorTemperatureInKelvin=kelvin)
        await self.say("Alexa.BrightnessController", "SetBrightness", brightness=wish["brightness"])


class HomeKit:
    def __init__(self, home, entity_id):
        self._home, self._id = home, entity_id
        hass = home.hass
        driver = Mock(loader=get_loader(), iid_storage=AccessoryIIDStorage(hass, "bridge"))
        driver.iid_storage.store = Mock()
        accessory = Light(hass, driver, "Lamp", entity_id, 2, {})
        accessory.run()
        self._service = accessory.get_service("Lightbulb")

    async def read(self):
        found = {char.display_name: char.value for char in self._service.characteristics}
        names = ["On", "Brightness"]
        if self._home.attributes(self._id).get("color_temp_kelvin"):
            names += ["ColorTemperature"]
        elif "Hue" in found:
            names += ["Hue", "Saturation"]
        return {name: found[name] for name in names}

    async def ask_for(self, wish):
        self._service.setter_callback(wish)
        # It gathers what comes within 10 ms.
        await self._home.wait(0.02)
