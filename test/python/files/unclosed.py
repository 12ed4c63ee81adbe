import os
import subprocess


open("a.txt", "w").write("first")
open("a.txt", "a").write(" second")
print(os.path.getsize("a.txt"), open("a.txt").read())
print("third", file=open("a.txt", "a"))
print(subprocess.check_output(["cat", "a.txt"]))

log = open("log.txt", "w")
log.write("before\n")
reader = open("a.txt")
print(reader.read(5))
held = sorted(os.listdir("/dev/fd"))
for number in range(1500):
    open(f"{number % 50}.txt", "w").write(str(number))
    assert open(f"{number % 50}.txt").read() == str(number)
    if number % 7 == 0:
        os.remove(f"{number % 50}.txt")
print(len(os.listdir("/dev/fd")) - len(held) < 400)
log.write("after\n")
log.close()
print(open("log.txt").read(), reader.read())
