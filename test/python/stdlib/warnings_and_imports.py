import gc
import importlib
import keyword
import math
import os
import sys
import warnings

warnings.resetwarnings()
with warnings.catch_warnings(record=True) as caught:
    for _ in range(2):
        warnings.warn("once for this line")
    warnings.filterwarnings("ignore", message="SKIP")
    warnings.warn("skip this")
    warnings.warn(FutureWarning("soon"))
print([(str(each.message), each.category.__name__, each.lineno) for each in caught])
print(warnings.formatwarning("text", UserWarning, __file__, 1).replace(os.getcwd(), ""))

with warnings.catch_warnings(action="error"):
    try:
        warnings.warn("old", DeprecationWarning)
    except DeprecationWarning as error:
        print(repr(error), warnings.filters[0][0])
print(warnings.filters)

with open("plugin.py", "w") as file:
    file.write("print('loading')")
importlib.invalidate_caches()
plugin = importlib.import_module("plugin")
print(importlib.reload(plugin) is sys.modules["plugin"], importlib.import_module(".path", "os") is os.path)

print(keyword.iskeyword("class"), keyword.issoftkeyword("match"), keyword.kwlist)
print(isinstance(gc.collect(), int), hasattr(math, "missing"), hasattr(math, "__missing__"))
