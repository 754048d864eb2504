"""The few calls of Home Assistant's API that the demo makes."""

import asyncio
import json
import secrets
from collections.abc import Mapping
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

from aiohttp import ClientSession

from . import DemoError

_FLOWS = "/api/config/config_entries"


class Api:
    """A client that signs in as any browser on this machine does."""

    def __init__(self, url: str) -> None:
        self.url = url
        self._token = ""
        self._opener = build_opener(ProxyHandler({}))

    def call(self, path: str, body: object = None) -> Any:  # noqa: ANN401 - JSON
        """GET a path, or POST a body to it, and return the answer."""
        data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        headers = {"Authorization": f"Bearer {self._token}"} if self._token else {}
        request = Request(self.url + path, data, headers)  # noqa: S310 - always http
        with self._opener.open(request, timeout=300) as response:
            return json.load(response)

    def sign_in(self) -> bool:
        """Get a token, after making the one user if there is none yet."""
        client = {"client_id": f"{self.url}/"}
        try:
            done = all(step["done"] for step in self.call("/api/onboarding"))
        except HTTPError:
            # This path is missing after the onboarding, and also while Home Assistant starts.
            done = True
        if not done:
            user = {"name": "Demo", "username": "demo", "password": secrets.token_hex()}
            self.call("/api/onboarding/users", {**client, **user, "language": "en"})
        flow = {"handler": ["trusted_networks", None], "redirect_uri": client["client_id"]}
        login = self.call("/auth/login_flow", client | flow)
        if login["type"] != "create_entry":
            return False
        grant = {"grant_type": "authorization_code", "code": login["result"]}
        self._token = self.call("/auth/token", urlencode(client | grant).encode())["access_token"]
        return True

    def running(self) -> bool:
        """Return whether Home Assistant has finished starting."""
        return bool(self.call("/api/config")["state"] == "RUNNING")

    def is_available(self, entity_id: str) -> bool:
        """Return whether an entity has a state."""
        return self.call(f"/api/states/{entity_id}")["state"] not in ("unavailable", "unknown")

    def entries(self, domain: str) -> list[dict[str, Any]]:
        """Return an integration's config entries."""
        return list(self.call(f"{_FLOWS}/entry?domain={domain}"))

    def fill_in(
        self, kind: str, start: dict[str, object], *forms: Mapping[str, object]
    ) -> dict[str, Any]:
        """Go through a flow, and return its result. A section without answers is left as it is."""
        step: dict[str, Any] = self.call(f"{_FLOWS}/{kind}", start)
        for answers in forms:
            fields = step.get("data_schema") or ()
            sections = [field["name"] for field in fields if field.get("type") == "expandable"]
            body = {**{section: {} for section in sections}, **answers}
            try:
                step = self.call(f"{_FLOWS}/{kind}/{step['flow_id']}", body)
            except HTTPError as error:
                reason = error.read().decode()
                raise DemoError(f"the form {step['step_id']} was not accepted: {reason}") from None
        if step["type"] == "form":
            raise DemoError(f"the form {step['step_id']} was not accepted: {step['errors']}")
        return step

    def command(self, kind: str, **fields: object) -> Any:  # noqa: ANN401 - JSON
        """Send a command that only the websocket API has, and return its result."""

        async def talk() -> object:
            async with ClientSession() as web, web.ws_connect(f"{self.url}/api/websocket") as line:
                await line.receive_json()
                await line.send_json({"type": "auth", "access_token": self._token})
                await line.receive_json()
                await line.send_json({"id": 1, "type": kind, **fields})
                answer = await line.receive_json()
            if error := answer.get("error"):
                raise DemoError(f"{kind} failed for {fields}: {error['message']}")
            return answer["result"]

        return asyncio.run(talk())
