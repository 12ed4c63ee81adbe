import io
import os

from checks import show

with open("a.txt", "w", encoding="utf-8") as f:
    print(f, f.write("één 😀\n"), f.writable(), f.readable(), f.tell())
    f.writelines(["two\r\n", "three\r", "four"])
    show(f.read)
    show(lambda: f.write(b"x"))
    show(lambda: f.write(5))
print(f.closed, f.name, f.mode, f.errors)
for action in (f.read, f.flush, f.tell, lambda: f.write("x"), lambda: list(f), f.__enter__):
    show(action)
for newline in (None, "", "\n", "\r", "\r\n", "x"):
    show(lambda: open("a.txt", newline=newline).readlines())
with open("a.txt") as f:
    print(repr(f.read(5)), f.tell(), repr(f.readline()), repr(f.readline(2)), repr(f.readline()))
    mark = f.tell()
    print(next(f), f.seekable())
    show(f.tell)
    print(f.seek(mark), repr(f.read()), repr(f.read()), f.seek(0, 2))
    show(lambda: f.seek(-1, 2))
    show(lambda: f.seek(1, 1))
    show(lambda: f.seek(-1))
    show(lambda: f.write("x"))
    f.seek(0)
    print(f.readlines(7))

for mode in ("rb", "ab", "rb+", "ab+", "wb+", "wb"):
    with open("a.txt", mode) as f:
        print(f, f.mode, f.tell(), isinstance(f, io.BufferedIOBase))
        show(lambda: f.read(3))
        show(lambda: f.write(b"XY"))
        show(lambda: f.write("text"))
        print(f.tell())
    show(f.read)
    show(lambda: f.write(b""))
    print(open("a.txt", "rb").read())
for mode in ("x", "rw", "z", "", "rbt", "rr"):
    show(lambda: open("a.txt", mode))
for name in ("missing.txt", ".", "no/folder", "a.txt/below", "", None, 1.5, "a\0b"):
    show(lambda: open(name))
show(lambda: open("a.txt", "rb", encoding="utf-8"))
show(lambda: open("a.txt", encoding="klingon"))
show(lambda: open("a.txt", buffering=0))
try:
    open("missing.txt")
except OSError as error:
    print(error.errno, error.strerror, error.filename, error.args)

with open("b.txt", "w+") as f:
    f.write("0123456789")
    f.seek(3)
    f.write("abc")
    print(f.tell(), f.read(), f.truncate(8), f.seek(0), f.read())
with open("b.txt", "r+") as f:
    content = f.read()
    f.seek(0)
    f.write(content.upper()[2:])
    print(f.truncate())
with open("b.txt", "a+") as f:
    f.seek(0)
    f.write("end")
    print(repr(f.read()), f.seek(0), f.read())
with open("b.txt", "rb") as f:
    block = bytearray(4)
    print(f.readinto(block), block, f.seek(-2, 2), f.read(), f.seek(-4, 1), f.readline())
    show(lambda: f.seek(-99, 1))

# Long enough that characters and line endings straddle the chunks that are read.
for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "shift_jis"):
    line = {"cp1252": "é€x\n", "shift_jis": "日本x\n"}.get(encoding, "é€😀x\n")
    for mode in "wa":
        with open("c.txt", mode, encoding=encoding, newline="\r\n") as f:
            f.write(line * 4000)
    with open("c.txt", encoding=encoding) as f:
        lines = [f.readline() for _ in range(3001)]
        mark = f.tell()
        lines += f
        f.seek(mark)
        print(encoding, os.path.getsize("c.txt"), lines == [line] * 8000, f.read() == line * 4999)
open("d.txt", "wb").write(b"caf\xe9 ok\n")
for errors in ("strict", "replace", "ignore", "backslashreplace"):
    show(lambda: open("d.txt", errors=errors).read())
    show(lambda: open("e.txt", "w", encoding="ascii", errors=errors).write("café"))
show(lambda: open("e.txt", "w").write("\ud800"))

with open("growing.txt", "w", buffering=1) as writer, open("growing.txt") as reader:
    for word in ("one", "two"):
        print(word, file=writer)
        print([reader.readline(), reader.readline()])
