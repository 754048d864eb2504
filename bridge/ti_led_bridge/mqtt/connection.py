"""The connection to the broker, which comes back by itself and says once why it is down."""

import logging
import threading
import time
from collections.abc import Callable, Mapping
from functools import partial

from .. import bugs
from ..config.broker import Broker
from .session import LOST, EndedError, Handler, Session
from .topics import Topics

_LOGGER = logging.getLogger(__name__)

_FIRST_RETRY_S, _LAST_RETRY_S = 1, 5
# So many sessions in a row, each shorter than this, are no coincidence.
_DROPS, _BRIEF_S = 3, 10
_DROPPING = (
    "keeps dropping the connection. If another bridge or program uses the client ID {node}, give "
    "this one a bridge.id of its own. Otherwise look in the broker's log"
)


class Connection:
    """Runs `serve` in one session after another, until it returns or the bridge stops."""

    def __init__(
        self, broker: Broker, topics: Topics, serve: Callable[[Session], None], on_message: Handler
    ) -> None:
        self._new_session = partial(Session, broker, topics, on_message)
        self._where = broker.address
        self._dropping = _DROPPING.format(node=topics.node)
        self._serve = serve
        self._session = self._new_session()
        self._stopping = threading.Event()
        self._trouble: str | None = None
        # The sessions in a row that were brief.
        self._drops = 0

    @property
    def connected(self) -> bool:
        """Whether the broker is there. While it is not, what is published is dropped."""
        return self._session.connected

    def start(self) -> None:
        """Connect in the background."""
        threading.Thread(target=self._work, name="broker", daemon=True).start()

    def stop(self, last_words: Mapping[str, str]) -> None:
        """Publish these, retained, and disconnect."""
        self._stopping.set()
        self._session.leave(last_words)

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = True) -> None:
        """Publish in the present session."""
        self._session.publish(topic, payload, retain=retain)

    def _work(self) -> None:
        pause_s = _FIRST_RETRY_S
        while True:
            try:
                self._run(self._session)
            except EndedError as error:
                trouble = str(error)
                if trouble == LOST and self._drops >= _DROPS:
                    trouble = self._dropping
                elif trouble == LOST:
                    pause_s = _FIRST_RETRY_S
                self._say(trouble)
            except Exception as error:  # noqa: BLE001 - a bridge that gave up here would be deaf
                self._drops = _DROPS
                bugs.report(error, "greeting the broker")
                self._say("could not be greeted, through a fault in the bridge")
            else:
                return
            finally:
                self._session.close()
            if self._stopping.wait(pause_s):
                return
            pause_s = min(2 * pause_s, _LAST_RETRY_S)
            self._session = self._new_session()

    def _run(self, session: Session) -> None:
        drops, self._drops = self._drops, 0
        session.open()
        opened = time.monotonic()
        # After several brief sessions, "Connected" is logged only once one has lasted.
        news = threading.Timer(_BRIEF_S, self._say_connected)
        if drops < _DROPS:
            self._say_connected()
        else:
            news.start()
        try:
            if not self._stopping.is_set():
                self._serve(session)
        finally:
            news.cancel()
            self._drops = drops + 1 if time.monotonic() - opened < _BRIEF_S else 0

    def _say_connected(self) -> None:
        _LOGGER.info("Connected to the broker at %s", self._where)
        self._trouble = None

    def _say(self, trouble: str) -> None:
        if trouble != self._trouble and not self._stopping.is_set():
            message = "The broker at %s %s. Trying again until it works."
            _LOGGER.error(message, self._where, trouble)
        self._trouble = trouble
