"""Runs the installed Orca on a private desktop, and tells Node when it has nothing left to say.

Arguments: Orca's launcher, the window manager, the private folder, and the display's process and folder.
Requests come on stdin and answers go to stdout, one a line. It ends when stdin closes.
"""
import contextlib
import os
import runpy
import shutil
import signal
import subprocess
import sys
import time

launcher, window_manager, folder, display_pid, display_folder = sys.argv[1:]
MARK = "curbcut-mark-"
POLL_MS = 10
# A page that never finishes loading is waited for this many seconds.
LONGEST_LOAD = 5


def tell(line):
    os.write(1, f"curbcut {line}\n".encode())


manager = subprocess.Popen([window_manager], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)


def end():
    manager.kill()
    manager.wait()
    shutil.rmtree(folder, ignore_errors=True)
    os._exit(0)


def end_with_node():
    """Node ends the display itself, unless it was killed. The display's folder is there for as long as it runs."""
    if os.path.isdir(display_folder):
        shutil.rmtree(display_folder, ignore_errors=True)
        shutil.rmtree(folder, ignore_errors=True)
        with contextlib.suppress(ProcessLookupError):
            os.kill(int(display_pid), signal.SIGTERM)
    end()


program = runpy.run_path(launcher, run_name="orca_launcher")["main"]

from gi.repository import Atspi, GLib  # The launcher has chosen their versions.

# Orca refuses to start beside another, and ends others by their process name. This one has a desktop to itself,
# so it neither looks for the user's own nor takes its name.
for name in ("otherOrcas", "other_orcas", "setProcessName", "set_process_name"):
    program.__globals__[name] = lambda *_: []


def active_script():
    state = sys.modules.get("orca.orca_state")
    if hasattr(state, "activeScript"):
        return state.activeScript
    return sys.modules["orca.script_manager"].get_manager().get_active_script()


def when_quiet(answer):
    """Orca works through its events when idle, so what waits at a lower priority runs after the last of them."""
    deadline = time.monotonic() + LONGEST_LOAD

    def look():
        script = active_script()
        regions = getattr(script, "liveRegionManager", None) or getattr(script, "live_region_manager", None)
        is_loading = getattr(script, "_loadingDocumentContent", False) and time.monotonic() < deadline
        if is_loading or len(getattr(regions, "msg_queue", ())) > 0:
            GLib.timeout_add(POLL_MS, look, priority=GLib.PRIORITY_LOW)
        else:
            tell(answer)

    GLib.timeout_add(POLL_MS, look, priority=GLib.PRIORITY_LOW)


def on_child_added(event):
    try:
        name = event.any_data.get_attributes().get("id", "")
    except (AttributeError, GLib.Error):
        return
    if name.startswith(MARK):
        when_quiet(name)


def browse(script):
    """In a field Orca gives keys to the page, and its own commands would be typed."""
    if getattr(script, "_inFocusMode", False):
        script._inFocusMode = script._focusModeIsSticky = False
        getattr(script, "refreshKeyGrabs", lambda: None)()


def follow(script):
    """Orca ignores focus while it takes its own last command for the cause. It does not see WebDriver's keys."""
    for flag in ("_lastCommandWasCaretNav", "_lastCommandWasStructNav"):
        if hasattr(script, flag):
            setattr(script, flag, False)
    state = sys.modules.get("orca.orca_state")
    if state:
        state.lastInputEvent = state.lastNonModifierKeyEvent = None


def on_request(*_):
    text = os.read(0, 4096).decode()
    if not text:
        end_with_node()
    for line in text.splitlines():
        {"browse": browse, "follow": follow}[line.split()[0]](active_script())
        when_quiet(line)
    return True


def on_start():
    listener.register("object:children-changed:add")
    tell("bus " + os.environ["DBUS_SESSION_BUS_ADDRESS"])


listener = Atspi.EventListener.new(on_child_added)
GLib.io_add_watch(0, GLib.PRIORITY_DEFAULT, GLib.IO_IN | GLib.IO_HUP, on_request)
GLib.idle_add(on_start, priority=GLib.PRIORITY_LOW)
sys.argv = ["orca", "--user-prefs", os.path.join(folder, "orca")]
try:
    program()
except BaseException as error:
    print(repr(error), file=sys.stderr, flush=True)
end()
