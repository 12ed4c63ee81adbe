import errno
import fnmatch
import glob
import os
import shutil
import tempfile
from pathlib import Path

from checks import show

os.mkdir("work")
os.chdir("work")
os.makedirs("a/b/c/")
for name in ("a/one.txt", "a/.hidden", "a/b/two.txt", "a/b/c/three.md", "top[1].txt"):
    Path(name).write_text(name)
os.symlink("a/b", "link")
os.symlink("nowhere", "dangling")
print(os.path.basename(os.getcwd()), sorted(os.listdir()), os.readlink("link"))
for action in (os.mkdir, os.makedirs, os.rmdir, os.remove, os.listdir, os.chdir):
    for name in ("a", "a/one.txt", "no/such"):
        if (action, name) not in ((os.listdir, "a"), (os.chdir, "a"), (os.remove, "a/one.txt"), (os.makedirs, "no/such")):
            show(lambda: action(name))
show(lambda: os.rename("missing", "other"))
show(lambda: os.path.exists(None))
show(lambda: os.path.join("a", 1))
show(lambda: os.path.getsize("missing"))
print(os.strerror(errno.ENOENT), errno.errorcode[errno.EEXIST])
for folder, folders, files in os.walk("a"):
    print(folder, folders, sorted(files))
    folders[:] = [name for name in folders if name != "c"]
print([folder for folder, _, _ in os.walk(".", topdown=False)])
with os.scandir() as entries:
    print(sorted((e.name, e.path, e.is_dir(), e.is_file(), e.is_symlink()) for e in entries))
os.utime("a/one.txt", (1000.5, 2000.25))
os.chmod("a/one.txt", 0o640)
status = os.stat("a/one.txt")
print(status.st_size, status.st_mtime, status[8], status.st_mtime_ns, oct(status.st_mode))
print(os.path.relpath(os.path.realpath("link/../x")), os.path.lexists("dangling"))
print(isinstance(Path(), os.PathLike), isinstance("a", os.PathLike), os.fspath(Path("a/b")))

for pattern in ("*", "*/", "a/*", "a/.*", "**", "**/", "a/**", "**/*.txt", "./*/b/*", "no/*", "top[[]1].txt", "dangling"):
    print(pattern, sorted(glob.glob(pattern, recursive=True)))
    print(pattern, sorted(map(str, Path().glob(pattern))))
print(glob.glob("*.txt", root_dir="a"), glob.escape("a[*"), fnmatch.filter(["a.py", "b.c"], "*.py"))
print(sorted(Path("a").rglob("*")), sorted(Path("a").iterdir()))

path = Path("deep/er/file.bin")
show(path.parent.mkdir)
path.parent.mkdir(parents=True, exist_ok=True)
print(path.write_bytes(b"12"), path.read_bytes(), path.stat().st_size, path.is_file())
show(lambda: path.write_text(b"no"))
show(lambda: path.write_bytes("no"))
show(lambda: path.touch(exist_ok=False))
moved = path.rename("moved.bin")
print(repr(moved), path.exists(), moved.open("rb").read(), moved.resolve() == Path.cwd() / moved)
path.unlink(missing_ok=True)
show(path.unlink)
os.removedirs("deep/er")
print(Path("deep").exists(), Path("~/x").expanduser() == Path.home() / "x")

print(shutil.copy("a/one.txt", "a/b"), repr(shutil.copy2("a/one.txt", Path("copy.txt"))))
print(os.path.getmtime("copy.txt"), oct(os.stat("a/b/one.txt").st_mode), open("copy.txt").read())
show(lambda: shutil.copy("copy.txt", "copy.txt"))
show(lambda: shutil.copy("missing", "x"))
show(lambda: shutil.copy("a", "x"))
shutil.copytree("a", "tree", ignore=shutil.ignore_patterns("*.md", ".*"))
show(lambda: shutil.copytree("a", "tree"))
print(shutil.move("copy.txt", "tree"), sorted(glob.glob("tree/**", recursive=True)))
show(lambda: shutil.move("a/one.txt", "tree"))
show(lambda: shutil.move("tree", "tree/b/c/d"))
show(lambda: shutil.move("missing", "x"))
os.symlink("../a", "tree/out")
show(lambda: shutil.rmtree("link"))
show(lambda: shutil.rmtree("missing"))
show(lambda: shutil.rmtree("moved.bin"))
shutil.rmtree("missing", ignore_errors=True)
shutil.rmtree("tree")
print(sorted(os.listdir("a")), os.path.basename(shutil.which("sh")), shutil.which("no-such-tool"))

with tempfile.TemporaryDirectory(prefix="job-") as folder:
    with tempfile.NamedTemporaryFile("w", suffix=".txt", dir=folder, delete=False) as kept:
        kept.write("kept")
    with tempfile.NamedTemporaryFile(dir=folder) as gone:
        gone.write(b"gone")
        gone.seek(0)
        print(gone.read(), len(os.listdir(folder)))
    descriptor, name = tempfile.mkstemp(dir=folder)
    os.write(descriptor, b"raw ")
    with os.fdopen(descriptor, "w") as f:
        f.write("text")
    print(open(kept.name).read(), open(name).read(), os.path.exists(gone.name), oct(os.stat(name).st_mode))
print(os.path.exists(folder), os.path.basename(folder)[:4])
