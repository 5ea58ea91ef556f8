"""Firefox and WebKit, which Playwright cannot drive as Debian builds them.

Both take the commands of WebDriver. `Page` gives them the few methods of Playwright's page that
the tests use, so that one test can run in every browser.
"""

import json
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from http.client import HTTPConnection

from tests.support import program

PATIENCE = 180
CONTROL = "\ue009"
EVALUATE = """const [argument, done] = arguments;
(async () => {
  const value = (
%s
);
  const result = await (typeof value === "function" ? value(JSON.parse(argument)) : value);
  return {value: result ?? null};
})().catch((error) => ({error: `${error}`})).then((answer) => done(JSON.stringify(answer)));"""


class BrowserError(Exception):
    """The browser failed, and not the page in it. Only such a test may be run again."""


class Page:
    def __init__(self, send):
        """`send` takes a command's name in Firefox, its path in WebKit, and its parameters."""
        self._send = send
        self.keyboard = self
        send("SetTimeouts", "timeouts", script=PATIENCE * 1000)

    def goto(self, address):
        self._load("Navigate", "url", url=address)

    def reload(self):
        self._load("Refresh", "refresh")

    def _load(self, *command, **parameters):
        """Send a command that loads a page, and wait: it may return while the old one is there."""

        def run(script):
            return self._send("ExecuteScript", "execute/sync", script=script, args=[])

        run("document.isLeft = true")
        self._send(*command, **parameters)
        _wait(lambda: run("return !document.isLeft && document.readyState === 'complete'"))

    def evaluate(self, source, argument=None):
        call = {"script": EVALUATE % source, "args": [json.dumps(argument)]}
        # Firefox answers nothing if it replaces the document under the script.
        answer = json.loads(
            _wait(lambda: self._send("ExecuteAsyncScript", "execute/async", **call))
        )
        assert "error" not in answer, answer["error"]
        return answer["value"]

    def set_viewport_size(self, size):
        """Resize the window. It cannot be much narrower than 500 pixels."""
        if self.evaluate("innerWidth") != size["width"]:
            self._send("SetWindowRect", "window/rect", **size)
            self.evaluate(
                """async (to) => {
                  while (Math.abs(innerWidth - to) > 20) await new Promise(requestAnimationFrame);
                }""",
                size["width"],
            )

    def press(self, keys):
        """Press Control and a letter, given as "Control+c"."""
        both = [CONTROL, keys.removeprefix("Control+").lower()]
        actions = [{"type": "keyDown", "value": key} for key in both]
        actions += [{"type": "keyUp", "value": key} for key in reversed(both)]
        source = {"type": "key", "id": "keyboard", "actions": actions}
        self._send("PerformActions", "actions", actions=[source])

    def double_click(self, x, y):
        click = [{"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}]
        actions = [{"type": "pointerMove", "x": round(x), "y": round(y)}, *click, *click]
        source = {"type": "pointer", "id": "mouse", "actions": actions}
        self._send("PerformActions", "actions", actions=[source])


@contextmanager
def _running(command, folder):
    """Run a command with a home of its own, and end it and its children afterwards."""
    process = subprocess.Popen(
        command,
        env={**os.environ, "HOME": str(folder), "TMPDIR": str(folder)},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        yield process
    finally:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait()


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def _wait(find):
    deadline = time.monotonic() + PATIENCE
    while not (found := find()):
        if time.monotonic() > deadline:
            raise BrowserError("the browser does not answer")
        time.sleep(0.05)
    return found


def _connect(port, process):
    def connection():
        if process.poll() is not None:
            raise BrowserError("the browser has stopped")
        with suppress(ConnectionRefusedError):
            return socket.create_connection(("127.0.0.1", port), PATIENCE)

    return _wait(connection)


@contextmanager
def firefox(folder):
    """Start Firefox and yield its page. It is offline, and so opens only files."""
    port = _free_port()
    (folder / "user.js").write_text(f'user_pref("marionette.port", {port});')
    flags = ["--headless", "--offline", "--no-remote", "--marionette", "--profile", folder]
    with (
        _running([program("firefox-esr"), *flags], folder) as process,
        _connect(port, process) as connection,
        connection.makefile("rb") as stream,
    ):

        def receive():
            length = b"".join(iter(lambda: stream.read(1) or b":", b":"))
            return json.loads(stream.read(int(length)))

        def send(name, _path, **parameters):
            message = json.dumps([0, 1, f"WebDriver:{name}", parameters])
            connection.sendall(f"{len(message)}:{message}".encode())
            *_, error, result = receive()
            if error:
                raise BrowserError(error)
            return result.get("value")

        receive()
        send("NewSession", None)
        yield Page(send)


@contextmanager
def webkit(folder):
    port = _free_port()
    screen = [program("xvfb-run"), "-a", "-s", "-screen 0 1400x1100x24"]
    # Drawing through OpenGL without a graphics card is slow.
    screen += ["env", "WEBKIT_DISABLE_COMPOSITING_MODE=1"]
    with _running([*screen, program("WebKitWebDriver"), f"--port={port}"], folder) as process:
        _connect(port, process).close()

        def request(method, path, parameters):
            connection = HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
            connection.request(method, path, json.dumps(parameters))
            with connection.getresponse() as response:
                value = json.load(response)["value"]
                if response.status != 200:
                    raise BrowserError(value)
            connection.close()
            return value

        session = f"/session/{request('POST', '/session', {'capabilities': {}})['sessionId']}"
        yield Page(lambda _name, path, **given: request("POST", f"{session}/{path}", given))
        request("DELETE", session, {})
