import { stripVTControlCharacters } from "node:util";
import { expect } from "vitest";
import type { Project } from "../support/project";
import { eventually, openTerminal } from "../support/terminal";

export const [CTRL_C, CTRL_D, UP] = ["\x03", "\x04", "\x1b[A"];

/** `lamia` on a real pseudo-terminal, at its first prompt. */
export async function terminal(folder: Project) {
  const opened = await openTerminal(folder, []);
  const { type, raw } = opened;

  /** Presses the keys, and gives what appears from then until it ends with `until`. */
  async function press(keys: string, until = /(>>>|\.\.\.) $/) {
    const start = raw().length;
    const shown = () => stripVTControlCharacters(raw().slice(start)).replace(/ {200}\r|\r/g, "");
    type(keys);
    await eventually(() => expect(shown()).toMatch(until));
    return shown();
  }

  await press("");
  return {
    ...opened,
    press,
    /** Types each line, and gives what follows the last one, up to the end of the next prompt. */
    async enter(...lines: string[]) {
      let shown = "";
      for (const line of lines) shown = await press(`${line}\r`, /\n(.*\n)*.*(>>>|\.\.\.) $/);
      return shown.slice(shown.indexOf("\n") + 1);
    },
  };
}
