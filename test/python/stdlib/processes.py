import atexit
import os
import subprocess
import sys
from subprocess import DEVNULL, PIPE, STDOUT, Popen, run

from checks import show

atexit.register(print, "registered first, runs last")
atexit.register(print, "a", "b", sep="-")
atexit.unregister(atexit.register(sys.exit))
print(sys.version_info >= (3, 11), sys.version_info[:2], sys.maxsize, sys.float_info.epsilon)
print(sys.exc_info(), sys.getsizeof("abc"), sys.getsizeof(1), sys.getsizeof((1, 2)))
try:
    sys.exit("why")
except SystemExit as stop:
    print(stop.code, sys.exception() is stop, sys.exc_info()[0])

os.environ["GREETING"] = "hello"
os.environ.update(OTHER="x")
print(os.environ.setdefault("GREETING", "no"), os.environ.pop("OTHER"), os.getenv("OTHER", 5))
print("GREETING" in os.environ, dict(os.environ)["GREETING"], type(os.environ.copy()), isinstance(os.environ, dict))
show(lambda: os.environ["MISSING"])
show(lambda: os.environ.__setitem__("PORT", 80))
print(os.path.expandvars("$GREETING ${GREETING}! $MISSING $constructor"))

os.putenv("QUIET", "only for children")
print(os.getenv("QUIET"), subprocess.getoutput("echo $QUIET"))

os.mkdir("sub")
os.chdir("sub")
print(run("echo $GREETING $OTHER; basename $PWD; echo bad >&2; exit 3", shell=True, capture_output=True))
print(run(["sh", "-c", "echo $A"], env={**os.environ, "A": "1"}, stdout=PIPE, text=True).stdout)
print(run(["echo", "$HOME; *"], stdout=PIPE).stdout, run(["ls", "-d", "sub"], cwd="..", stdout=PIPE).stdout)
print(len(run(["cat"], input="é\n" * 900000, capture_output=True, encoding="utf-8").stdout))
print(subprocess.getstatusoutput("echo 1; echo 2 >&2; echo 3; exit 1"), subprocess.call(["false"]))
print(os.system("exit 2"), os.popen("echo read").read(), os.popen("exit 1").close())
show(lambda: run(["no-such-tool"]))
show(lambda: run("ls -l"))
show(lambda: run(["ls"], cwd="missing"))
show(lambda: run(["echo", 1]))
show(lambda: run(["cat"], input="text"))
show(lambda: run(["ls"], capture_output=True, stdout=PIPE))
show(lambda: subprocess.check_call(["false"]))
show(lambda: run("kill -9 $$", shell=True, check=True))
try:
    subprocess.check_output("echo out; exit 4", shell=True, stderr=DEVNULL)
except subprocess.CalledProcessError as error:
    print(error.returncode, error.output, error.stdout, error.stderr, error.args)
try:
    run(["sleep", "30"], capture_output=True, timeout=0.05)
except subprocess.TimeoutExpired as error:
    print(error.cmd, error.stdout)

with Popen(["cat"], stdin=PIPE, stdout=PIPE, stderr=STDOUT, text=True, bufsize=1) as child:
    child.stdin.write("ping\n")
    print(child.stdout.readline(), child.poll())
    show(lambda: child.wait(0.01))
    print(child.communicate("pong"))
print(child)
first = Popen(["printf", "b\\na\\n"], stdout=PIPE)
second = Popen(["sort"], stdin=first.stdout, stdout=PIPE)
first.stdout.close()
print(second.communicate(), first.wait())
finished = Popen(["echo", "unread"], stdout=PIPE)
print(finished.wait(), list(finished.stdout))
sleeper = Popen(["sleep", "30"])
sleeper.terminate()
print(sleeper.wait())

with open("log.txt", "w+") as log:
    print("header", file=log, flush=True)
    run(["echo", "child"], stdout=log)
    print("footer", file=log)
    log.seek(0)
    print(run(["cat"], stdin=log, stdout=PIPE).stdout)
print(run(["wc", "-l"], stdin=open("log.txt"), stdout=PIPE).stdout.strip())

print(subprocess.check_output(['echo "$1 and $0"', "salt", "sea air"], shell=True))
