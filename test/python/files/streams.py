import io
import sys

from checks import show

print(1, 2.0, None, "a", [b"b"], sep="|", end="!\n")
print(sep=None, end=None, file=None)
show(lambda: print(1, sep=0))
show(lambda: print(1, file="name"))


class Loud:
    def __str__(self):
        print("inside", end=" ")
        return "loud"


class Recorder(io.TextIOBase):
    pieces = []

    def write(self, text):
        self.pieces.append(text)

    def flush(self):
        self.pieces.append("flushed")


print("before", Loud())
sys.stdout = Recorder()
print("a", 1, flush=True)
sys.stdout = sys.__stdout__
print(Recorder.pieces[:5])
print(sys.stdout.isatty(), sys.stdout.fileno(), sys.stderr.name, sys.stdin.mode, flush=True)
sys.stdout.buffer.write(b"bytes\n")
sys.stdout.reconfigure(encoding="ascii", errors="replace")
print("café")
sys.stdout = io.TextIOWrapper(sys.stdout.detach(), encoding="utf-8")
print("café")
sys.stdin = io.StringIO("Ada\nlast")
print(input("Name? "), input())
show(input)

text = io.StringIO("a😀c\r\nd\ne")
print(text.read(2), text.tell(), text.write("😀😀"), text.readlines(), repr(text.getvalue()))
print(text.seek(12), text.write("z"), repr(text.getvalue()), text.truncate(3), text.tell())
show(lambda: text.write(b"x"))
show(lambda: text.seek(-1))
show(text.fileno)
text.close()
show(text.getvalue)
show(lambda: io.StringIO(5))
for newline in (None, "", "\n", "\r\n", "\r"):
    print(list(io.StringIO("a\nb\r\nc\rd", newline=newline)))

data = io.BytesIO(b"one\ntwo\n")
print(data.readline(), data.write(b"T"), data.getvalue(), data.seek(10), data.write(b"!"))
print(data.getvalue(), data.seek(-99, 1), list(data), data.truncate(2), data.getvalue())
show(lambda: io.BytesIO("text"))
show(lambda: data.seek(-1))
with io.TextIOWrapper(io.BytesIO("é\r\nb".encode("latin-1")), encoding="latin-1") as wrapper:
    print(list(wrapper), wrapper.buffer.closed)
print(wrapper.buffer.closed)


class Countdown(io.RawIOBase):
    left = 3

    def readable(self):
        return True

    def readinto(self, block):
        if self.left == 0:
            return 0
        block[:2] = b"%d\n" % self.left
        self.left -= 1
        return 2


class Shouting(io.StringIO):
    def write(self, text):
        return super().write(text.upper())


print(list(io.TextIOWrapper(io.BufferedReader(Countdown()))))
with Shouting() as shouting:
    print("quiet", file=shouting)
    print(shouting.getvalue(), isinstance(shouting, io.IOBase))

patched = io.BytesIO(b"cart")
with patched.getbuffer() as view:
    view[0] = ord("d")
print(patched.getvalue())
