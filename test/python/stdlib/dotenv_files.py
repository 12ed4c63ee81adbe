import io
import os

from dotenv import dotenv_values, find_dotenv, get_key, load_dotenv, set_key, unset_key


print(load_dotenv("missing.env"), repr(find_dotenv("missing.env")))
with open(".env", "w") as f:
    f.write(r"""# comment
export PLAIN = a b#c  # note
SINGLE='it\'s \n'
DOUBLE="one\ttwo
three" # note
EMPTY=
ALONE
this is not valid
OPEN= 'never closed

TAKEN=file
JOINED=${TAKEN}/${MISSING:-fallback}/$PLAIN""")
os.environ["TAKEN"] = "environment"
print(dict(dotenv_values()), os.path.basename(find_dotenv()))
print(load_dotenv(), os.getenv("TAKEN"), os.getenv("JOINED"), os.getenv("ALONE"))
print(load_dotenv(override=True), os.getenv("TAKEN"), os.getenv("JOINED"))
print(dotenv_values(stream=io.StringIO("A=${TAKEN}"), interpolate=False))
print(set_key(".env", "PLAIN", "o'clock"), set_key(".env", "NEW", "1", quote_mode="auto", export=True))
print(unset_key(".env", "EMPTY"), unset_key(".env", "EMPTY"), get_key(".env", "PLAIN"))
print(open(".env").read())
