import { builtinsModule } from "../builtins/namespace";
import { repr, setOwn, type Value } from "../core";
import { currentStream } from "../io/standard-streams";
import { textWriter } from "../io/text-stream";

/** Shows the value of an expression that was typed by itself, and keeps it as `_`. */
export function echo(value: Value): void {
  if (value === null) return;
  // First, so that a value which cannot be shown is not lost.
  setOwn(builtinsModule, "_", value);
  textWriter(currentStream("stdout"))(`${repr(value)}\n`);
}
