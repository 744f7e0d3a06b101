"""Running another program so that it ends with us, however we end. So does whatever it starts."""

import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any


@contextmanager
def tethered(command: Sequence[str], **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    """The options are those of `Popen`. The program is killed when the block is left."""
    with _started(command, options) as process:
        try:
            yield process
        finally:
            process.kill()
            process.wait()


if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _EXTENDED_LIMITS, _KILL_ON_JOB_CLOSE = 9, 0x2000

    class _Limits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only the flags are set."""

        _fields_ = (
            ("times", ctypes.c_int64 * 2),
            ("flags", wintypes.DWORD),
            ("working_set", ctypes.c_size_t * 2),
            ("processes", wintypes.DWORD),
            ("affinity", ctypes.c_size_t),
            ("classes", wintypes.DWORD * 2),
            ("counters", ctypes.c_uint64 * 6),
            ("memory", ctypes.c_size_t * 4),
        )

    @contextmanager
    def _started(command: Sequence[str], options: dict[str, Any]) -> Iterator["subprocess.Popen[bytes]"]:
        """Windows ends the processes of a job when the last handle to it closes."""
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = wintypes.HANDLE
        job, limits = wintypes.HANDLE(kernel.CreateJobObjectW(None, None)), _Limits(flags=_KILL_ON_JOB_CLOSE)
        try:
            kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits))
            process = subprocess.Popen(command, **options)
            kernel.AssignProcessToJobObject(job, wintypes.HANDLE(int(process._handle)))  # type: ignore[attr-defined]
            yield process
        finally:
            kernel.CloseHandle(job)

else:

    @contextmanager
    def _started(command: Sequence[str], options: dict[str, Any]) -> Iterator["subprocess.Popen[bytes]"]:
        """A shell leads the program's process group, and kills it when its pipe from us closes."""
        watch = ["/bin/sh", "-c", "trap '' HUP; read line; kill -s KILL 0"]
        with subprocess.Popen(watch, stdin=subprocess.PIPE, process_group=0) as watcher:
            yield subprocess.Popen(command, process_group=watcher.pid, **options)
