"""Runs a command, and prints its time, peak memory and output. Node cannot see a child's memory."""
import json
import resource
import subprocess
import sys
import time

start = time.perf_counter()
output = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, check=True).stdout
seconds = time.perf_counter() - start
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
peak_mb = peak / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps({"seconds": seconds, "peakMb": peak_mb, "output": output.decode()}))
