import os
import signal


def freeze(process):
    """Stop a child process. On a busy machine its threads run on for a while after the signal."""
    process.send_signal(signal.SIGSTOP)
    os.waitid(os.P_PID, process.pid, os.WSTOPPED)


def thaw(process):
    process.send_signal(signal.SIGCONT)
