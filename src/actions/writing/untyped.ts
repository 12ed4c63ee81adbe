// With no type, text is saved as it is, though the file's name may lead people to expect a format.
import { formatOf, TEXT } from "../../formats";
import { valueError } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { note } from "../../runtime/system/effects";
import type { FileTarget } from "../result-type";
import { sampleFile } from "./existing-file";
import { withLock } from "./lock";
import { realFile } from "./target";

/** Text after the bracket that closes a list would leave a file that nothing reads. */
export function checkTakesLooseText(target: FileTarget): void {
  if (!target.append || formatOf(target.path)?.name !== "JSON") return;
  const path = realFile(target);
  if (!disk.find(path)?.size) return;
  withLock(path, () => {
    const { head, tail } = sampleFile(path, target.path, target.encoding);
    if (!head.trimStart().startsWith("[") || !tail.trimEnd().endsWith("]")) return;
    throw valueError(
      `${target.path} holds a JSON list, which plain text at its end would break`,
      `To add to the list, write File(JSON, "${target.path}", append=True).`,
    );
  });
}

const notedFormats = new Set<string>();

export function noteFence({ path }: FileTarget, reply: string): void {
  const format = formatOf(path);
  if (format === undefined || format === TEXT || format.name === "Markdown") return;
  if (!/^ *```/m.test(reply) || notedFormats.has(format.name)) return;
  notedFormats.add(format.name);
  note(
    `${path} got the whole reply, with its code fence. To save only the checked ${format.name}, write File(${format.name}, "${path}").`,
  );
}
