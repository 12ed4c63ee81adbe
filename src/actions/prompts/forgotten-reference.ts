// A model that is given a file's name in place of the file will often invent what it holds.
import { strValue } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { globbedPaths } from "../sources/classify";
import { isReference, type TemplatePart } from "../template";

/** `{a/b.pdf}` or `@b.pdf`, but not an email address, or a reference that was escaped on purpose. */
const HALF_REFERENCE = /(?:\{|(?<!\S)@)([\p{L}\p{N}_./-]+\.\w{2,4})\b/gu;

let hasAdvised = false;

/** Gives advice one time in a run, since a loop would repeat it. */
export function adviceOnForgottenReference(parts: TemplatePart[]): string | undefined {
  if (hasAdvised || parts.some(isReference)) return undefined;
  const name = lonePath(parts) ?? halfReference(parts);
  if (name === undefined) return undefined;
  hasAdvised = true;
  return `the model gets only the name ${name}, and not what is in that file. To send the file, put @ after the brace: {@...}`;
}

/** Beside another value, the path is likely to be a title for the file's text. */
function lonePath(parts: TemplatePart[]): string | undefined {
  const values = parts.flatMap((part) => (typeof part === "object" && "value" in part ? part : []));
  const text = values.length === 1 ? strValue(values[0].value) : undefined;
  return text !== undefined && globbedPaths.has(text) ? text : undefined;
}

function halfReference(parts: TemplatePart[]): string | undefined {
  return parts
    .flatMap((part) => (typeof part === "string" ? [...part.matchAll(HALF_REFERENCE)] : []))
    .map(([, name]) => name)
    .find((name) => disk.find(name)?.isFile());
}
