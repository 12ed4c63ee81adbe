import argparse
import random
import sys

sys.stderr = sys.stdout


def attempt(parser, line):
    print(">", line)
    try:
        print(parser.parse_args(line.split()))
    except SystemExit as stop:
        print("status", stop.code)


def even(text):
    if int(text) % 2:
        raise argparse.ArgumentTypeError(f"{text} is odd")
    return int(text)


class Upper(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None):
        setattr(namespace, self.dest, values.upper())


tool = argparse.ArgumentParser(prog="tool", description="Copies   files, as %(prog)s does. " * 4, epilog="Bye.")
tool.add_argument("sources", nargs="+", help="what to copy")
tool.add_argument("target")
tool.add_argument("-v", "--verbose", action="count", default=0, help="say more; " * 12)
tool.add_argument("-n", "--dry-run", action="store_true")
tool.add_argument("--size", type=even, default="8", help="in %(type)s blocks (default: %(default)s)")
tool.add_argument("--shape", nargs=2, type=float, metavar=("W", "H"))
tool.add_argument("--mode", choices=["fast", "safe"], nargs="?", const="safe", help="one of %(choices)s")
tool.add_argument("--colour", action=argparse.BooleanOptionalAction, default=True, help="paint")
tool.add_argument("--hidden", help=argparse.SUPPRESS, default=argparse.SUPPRESS)
tool.add_argument("--version", action="version", version="%(prog)s 1.0")
labels = tool.add_argument_group("labels", "How copies are marked.")
labels.add_argument("-t", "--tag", action="append", help="repeatable")
labels.add_argument("--name", action=Upper)
either = tool.add_mutually_exclusive_group()
either.add_argument("--all", action="store_const", const=-1)
either.add_argument("--some", action="extend", nargs="*", type=int)

for line in ["-h", "--version", "a b c -vvn -ta -t=b --dry --name x --no-colour", "--shape -1 2 --mode -- -a b"]:
    attempt(tool, line)
tool.usage = "%(prog)s ..."
for line in [
    "", "a b --size 3", "a b --size x", "a b --mode slow", "a b --s 1", "a b --all --some 1", "a b --shape 1",
    "a b --what 1", "a b -vx", "a b --dry-run=1", "a -v b c", "a b --size",
]:
    attempt(tool, line)
print(tool.parse_known_args(["a", "b", "-z"])[1], tool.parse_intermixed_args("a -v b c".split()).sources)

shared = argparse.ArgumentParser(add_help=False)
shared.add_argument("--depth", type=int, default=1, help="how deep")
git = argparse.ArgumentParser(prog="git")
commands = git.add_subparsers(dest="command", required=True, title="commands", help="what to do")
clone = commands.add_parser(
    "clone", aliases=["cl"], parents=[shared], help="copy it", formatter_class=argparse.ArgumentDefaultsHelpFormatter
)
clone.add_argument("url", nargs="?", default="here", help="from where")
clone.set_defaults(kind="copy")
run = commands.add_parser("run", help="run it", description="Two\n  lines\n", formatter_class=argparse.RawTextHelpFormatter)
run.add_argument("program", help="first\nsecond")
run.add_argument("rest", nargs=argparse.REMAINDER)
for line in ["-h", "", "pull", "cl --depth 2", "clone -h", "clone a b", "run -h", "run ls -l -- x"]:
    attempt(git, line)

for names, options in [
    (["-v"], {}), (["x"], {"required": True}), (["-x"], {"action": "keep"}), (["-x"], {"type": "int"}),
    (["-x"], {"action": "store_true", "type": bool}), (["a", "b"], {}), (["-x"], {"nargs": "many"}),
]:
    try:
        tool.add_argument(*names, **options)
    except Exception as error:
        print(type(error).__name__, error)

random.seed(3)
for _ in range(150):
    parser = argparse.ArgumentParser(prog="p" * random.choice([1, 1, 40, 70]))
    for name in random.sample(["a", "b", "c", "-x", "-y", "--long-option"], 3):
        parser.add_argument(name, nargs=random.choice([None, "?", "*", "+", 2]))
    attempt(parser, " ".join(random.sample(["1", "2", "3", "-4", "-x", "-y5", "--lo", "--"], random.randrange(7))))
