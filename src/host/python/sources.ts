import bootstrap from "./child/bootstrap.py";
import channel from "./child/channel.py";
import context from "./child/context.py";
import decode from "./child/decode.py";
import encode from "./child/encode.py";
import handles from "./child/handles.py";
import interrupts from "./child/interrupts.py";
import operations from "./child/operations.py";
import session from "./child/session.py";
import standins from "./child/standins.py";
import streams from "./child/streams.py";
import tracebacks from "./child/tracebacks.py";
import twins from "./child/twins.py";
import values from "./child/values.py";

/** The child's program, by module name. It is sent down the pipe, so nothing is installed. */
export const CHILD_SOURCES = {
  bootstrap,
  channel,
  context,
  decode,
  encode,
  handles,
  interrupts,
  operations,
  session,
  standins,
  streams,
  tracebacks,
  twins,
  values,
};

/** Reads the sources and runs the first. Until then, no file of the user's may hide a module. */
export const LAUNCHER = [
  "import sys",
  "sys.version_info >= (3, 8) or sys.exit(38)",
  "sys.path[:] = filter(None, sys.path)",
  "import json",
  "pipe = open(3, 'rb')",
  "sources = json.loads(pipe.readline())",
  "exec(sources['bootstrap'], {'__name__': 'bootstrap', 'pipe': pipe, 'sources': sources})",
].join("; ");

export const TOO_OLD_STATUS = 38;
