"""Check the wiring: the doctor's questions, as steps of a config, options or repair flow.

Each of the three has the steps itself. The front end does not end a flow that another has handed
over to it when its dialog is closed, so the chip would not be given back.
"""

import asyncio
from datetime import datetime
from functools import partialmethod
from typing import Any

import probatio
from homeassistant.config_entries import ConfigEntry, ConfigEntryState, OptionsFlow
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.data_entry_flow import FlowHandler
from homeassistant.helpers import selector
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ..const import ADOPTED, DOMAIN
from ..lib.ti_led_core import DeviceSettings, __version__
from ..lib.ti_led_core.doctor import TEXTS, Examination, Question, Verdict
from ..lib.ti_led_core.setups import Stored
from ..runtime.local.neighbours import async_neighbours, resolve_beside
from ..runtime.private_api import setup_lock
from ..runtime.settings import stored_of
from ..runtime.texts import as_markdown, escaped
from .editing import abort_on_bad_wiring
from .language import sentence_for, text_for

# The box in the form for a new chip's wiring.
CHECK_FIRST = "check_first"
CHECK_FIRST_FIELD = {probatio.Optional(CHECK_FIRST, default=False): selector.BooleanSelector()}
# A browser that is closed does not end its dialog, so the chip is given back after this time.
_IDLE_TIMEOUT_S = 15 * 60
# A simulated check takes no time, so its inputs would change before anyone could see them.
_SIMULATED_SHOW_S = 1.5
_SESSIONS: HassKey[dict[str, "_Session"]] = HassKey(f"{DOMAIN}_wiring_checks")


class _Session:
    """One check. A real chip's entry is unloaded meanwhile, so that nothing else drives it."""

    def __init__(
        self, hass: HomeAssistant, settings: DeviceSettings, entry: ConfigEntry | None
    ) -> None:
        self._hass = hass
        self._entry = None if settings.simulated else entry
        self.simulated = settings.simulated
        self.examination = Examination(settings)
        # Held while the examination has a thread.
        self.busy = asyncio.Lock()
        self._unloaded = self._over = False
        self._cancel_stop_listener = hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_end)
        self._cancel_timer: CALLBACK_TYPE = lambda: None

    async def async_advance(self, answer: str | None) -> Question | Verdict | None:
        """Return what follows an answer, or None if the chip is no longer ours."""
        async with self.busy:
            entry = self._entry
            reloaded = entry and self._unloaded and entry.state is not ConfigEntryState.NOT_LOADED
            if self._over or reloaded:
                return None
            self._cancel_timer()
            self._cancel_timer = async_call_later(self._hass, _IDLE_TIMEOUT_S, self.async_end)
            if entry and not self._unloaded:
                self._unloaded = True
                await self._hass.config_entries.async_unload(entry.entry_id)
                # The hub releases the wires under this lock, for which it is already waiting.
                async with setup_lock(self._hass, entry):
                    pass
            return await self._hass.async_add_executor_job(self.examination.advance, answer)

    async def async_end(self, _cause: Event | datetime | None = None) -> None:
        """Leave the LEDs dark, and give the chip back."""
        async with self.busy:
            if self._over:
                return
            self._over = True
            self._cancel_stop_listener()
            self._cancel_timer()
            await self._hass.async_add_executor_job(self.examination.close)
            entries = self._hass.config_entries
            entry = entries.async_get_entry(self._entry.entry_id) if self._entry else None
            if entry and self._unloaded and not (entry.disabled_by or self._hass.is_stopping):
                await entries.async_reload(entry.entry_id)


class WiringCheck(FlowHandler[Any, Any, Any]):
    """Each answer is a menu's option, so that one tap will do while the eyes are on the LEDs."""

    # The step that follows the verdict. Without one, the verdict ends the flow.
    _AFTER_VERDICT: str | None = None

    _session: _Session
    _question: Question
    _texts: dict[str, str]
    _verdict: dict[str, str]
    _watch: asyncio.Task[Question | Verdict | None] | None = None

    async def _async_check(self, stored: Stored, entry: ConfigEntry | None = None) -> Any:
        """Take the chip, and go to the first question. A new chip has no entry."""
        hass = self.hass
        neighbours = async_neighbours(hass, entry.entry_id if entry else None)
        with abort_on_bad_wiring():
            setup = await hass.async_add_executor_job(resolve_beside, stored, neighbours)
        settings = setup.settings
        self._texts = {
            key: text_for(hass, "common", f"doctor_{key}") or text for key, text in TEXTS.items()
        }
        # A check that was left open in another window gives way.
        sessions, self._session = (
            hass.data.setdefault(_SESSIONS, {}),
            _Session(hass, settings, entry),
        )
        key = entry.entry_id if entry else settings.connection
        earlier, sessions[key] = sessions.get(key), self._session
        if earlier:
            await earlier.async_end()
        return await self._async_answer(None)

    async def _async_answer(self, answer: str | None, _input: None = None) -> Any:
        session = self._session
        if session.busy.locked():
            # A second tap must not answer a question that has not been shown.
            async with session.busy:
                return await self.async_step_question()
        return await self._async_show(await session.async_advance(answer))

    async def _async_show(self, step: Question | Verdict | None) -> Any:
        session = self._session
        if isinstance(step, Question):
            self._question, self._watch = step, None
            return await self.async_step_question()
        await session.async_end()
        if step is None:
            return self.async_abort(reason="check_interrupted")
        report = await self.hass.async_add_executor_job(session.examination.report, __version__)
        said = step.say(self._texts)
        if step.error:
            said = sentence_for(self.hass, step.error.fault, escaped(step.error.details))
        self._verdict = {
            "verdict": said,
            "untold": " ".join(session.examination.untold(self._texts)),
            # Indented, it is a block of code whatever it holds.
            "report": "\n".join(f"    {line}" for line in report.splitlines()),
        }
        return await self.async_step_verdict()

    @property
    def _question_text(self) -> str:
        states = (as_markdown(state.say(self._texts)) for state in self._question.inputs)
        return "\n\n".join((self._question.say(self._texts), *states))

    async def async_step_question(self, _input: None = None) -> Any:
        """Show the open question."""
        question, texts = self._question, self._texts
        if not question.answers:
            return await self.async_step_watch()
        text = self._question_text
        if question.suggestion and len(question.answers) > 1 and question.key != "try_fault":
            hint = texts["simulated"].format(answer=texts[f"answer_{question.suggestion}"])
            text += f"\n\n{hint}"
        return self.async_show_menu(
            step_id="question",
            menu_options={
                f"answer_{answer}": texts[f"answer_{answer}"] for answer in question.answers
            },
            description_placeholders={"question": text},
        )

    async def async_step_watch(self, _input: None = None) -> Any:
        """Show the inputs. Home Assistant calls this again whenever the task has news of them."""
        is_news = True
        if self._watch and self._watch.done():
            step = self._watch.result()
            if not isinstance(step, Question) or step.answers:
                return self.async_show_progress_done(next_step_id="watched")
            is_news, self._question, self._watch = step != self._question, step, None
        self._watch = self._watch or self.hass.async_create_task(self._async_watch(is_news=is_news))
        return self.async_show_progress(
            step_id="watch",
            progress_action="watch",
            description_placeholders={"question": self._question_text},
            progress_task=self._watch,
        )

    async def _async_watch(self, *, is_news: bool) -> Question | Verdict | None:
        if is_news and self._session.simulated:
            await asyncio.sleep(_SIMULATED_SHOW_S)
        # A closed dialog cancels this, and the check must stay busy until its thread is back.
        return await asyncio.shield(self.hass.async_create_task(self._session.async_advance(None)))

    async def async_step_watched(self, _input: None = None) -> Any:
        """Go on with what has ended the watch."""
        return await self._async_show(self._watch.result() if self._watch else self._question)

    async def async_step_verdict(self, _input: None = None) -> Any:
        """Show the verdict and the report."""
        if not self._AFTER_VERDICT:
            return self.async_abort(reason="verdict", description_placeholders=self._verdict)
        return self.async_show_menu(
            step_id="verdict",
            menu_options=[self._AFTER_VERDICT],
            description_placeholders=self._verdict,
        )

    @callback
    def async_remove(self) -> None:
        super().async_remove()
        if hasattr(self, "_session"):
            self.hass.async_create_task(self._session.async_end())


for _key in (key for key in TEXTS if key.startswith("answer_")):
    _step = partialmethod(WiringCheck._async_answer, _key.removeprefix("answer_"))  # noqa: SLF001
    setattr(WiringCheck, f"async_step_{_key}", _step)


class DoctorSteps(OptionsFlow, WiringCheck):
    """The check's place in the options."""

    @property
    def _doctor_menu(self) -> list[str]:
        """The menu's option. An adopted chip is checked on its Pi."""
        return [] if ADOPTED in self.config_entry.data else ["check_wiring"]

    async def async_step_check_wiring(self, _input: None = None) -> Any:
        """Say what the check does, before the lights go out."""
        return self.async_show_menu(step_id="check_wiring", menu_options=["start_check"])

    async def async_step_start_check(self, _input: None = None) -> Any:
        """Start the check."""
        return await self._async_check(stored_of(self.config_entry), self.config_entry)
