// Fills in a path. A value may come from a model or a page, so it must not lead to another folder.
import { valueError } from "../../runtime/core";
import { partText, type TemplatePart } from "../template";

/** Unlike "./" or "~/", which only say that this is a path. */
const NAMED_FOLDER = /[^./\\~][/\\]/;

function stepsUp(path: string): number {
  return path.split(/[/\\]/).filter((segment) => segment === "..").length;
}

export function fillPath(parts: readonly TemplatePart[]): string {
  let path = "";
  /** The same, with a stand-in for each value that follows a folder's name. */
  let intended = "";
  for (const part of parts) {
    const text = partText(part);
    intended += typeof part !== "string" && NAMED_FOLDER.test(path) ? "_" : text;
    path += text;
  }
  if (stepsUp(path) <= stepsUp(intended)) return path;
  throw valueError(
    `a value would lead this path out of its folder: ${path}`,
    "Leave '..' out of values that go into a path. If it is meant, put the whole path in a variable first.",
  );
}
