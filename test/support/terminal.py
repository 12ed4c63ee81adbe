"""Runs a command on a pseudo-terminal, typing stdin into it and copying its screen to stdout.

The end of stdin closes the terminal. The first line of stderr is the command's process id.
"""

import fcntl
import os
import pty
import select
import struct
import sys
import termios

pid, terminal = pty.fork()
if pid == 0:
    fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 200, 0, 0))
    os.execv(sys.argv[1], sys.argv[1:])

print(pid, file=sys.stderr, flush=True)
try:
    while True:
        source = select.select([terminal, 0], [], [])[0][0]
        data = os.read(source, 65536)
        if not data:
            break
        os.write(terminal if source == 0 else 1, data)
except OSError:
    pass  # Linux reports the command's end as an error of the terminal.
os.close(terminal)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
