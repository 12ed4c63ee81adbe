// Decides what an action's source is: a file, an address, a prompt or content.

import { asPath, hasType, strValue, typeOf, type Value } from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import {
  partText,
  Skeleton,
  type Substitution,
  type Template,
  type TemplatePart,
} from "../template";
import { promptType } from "../types";
import { fillPath } from "./path-template";
import { fillUrl } from "./url-template";

export type Source =
  | { kind: "file"; path: string }
  | { kind: "url"; url: string }
  | { kind: "prompt"; parts: TemplatePart[] }
  | { kind: "content"; value: Value };

const FILE = /^(?:\.{1,2}[/\\]|\/|~[/\\]|file:\/\/|[A-Za-z]:[/\\]|\\\\)[^\n]*$/;
const URL_TEXT = /^https?:\/\/\S+$/i;

/** What `file.glob` has found. As plain text, "invoices/a.pdf" would be taken for a prompt. */
export const globbedPaths = new Set<string>();

function isPathObject(value: Value): boolean {
  return typeOf(value).lookup("__fspath__") !== undefined;
}

export function contentSource(value: Value): Source {
  const { bodyOf }: typeof import("../http-calls") = require("../http-calls");
  return { kind: "content", value: bodyOf(value) };
}

/** A value is never a template: its braces and addresses stay text. */
export function classifyValue(value: Value): Source {
  if (isPathObject(value)) return { kind: "file", path: asPath(value) };
  const text = strValue(value);
  if (text === undefined) return contentSource(value);
  const trimmed = hasType(value, promptType) ? "" : text.trim();
  if (FILE.test(trimmed) || globbedPaths.has(trimmed)) return { kind: "file", path: trimmed };
  return URL_TEXT.test(trimmed)
    ? { kind: "url", url: trimmed }
    : { kind: "prompt", parts: [{ value }] };
}

/** The text as written decides, unless it opens with a value that may be a folder or a base address. */
export function classifyTemplate({ template: written, isPrompt }: Template): Source {
  if (isPrompt) return { kind: "prompt", parts: written };
  const skeleton = new Skeleton(written);
  const text = skeleton.text.trim();
  const parts = skeleton.slice(skeleton.text.indexOf(text), skeleton.text.trimEnd().length);
  if (FILE.test(text)) return { kind: "file", path: fillPath(parts) };
  if (URL_TEXT.test(text)) return { kind: "url", url: fillUrl(parts) };

  const [first, second] = parts;
  if (typeof first === "object" && "value" in first) {
    if (second === undefined) return classifyValue(first.value);
    const isLocation = typeof second === "string" && second.startsWith("/") && !text.includes("\n");
    const kind = isLocation ? baseKind(first, parts.map(partText).join("")) : "prompt";
    if (kind === "file") return { kind, path: fillPath(parts) };
    if (kind === "url" && !/\s/.test(text)) return { kind, url: fillUrl(parts) };
  }
  return { kind: "prompt", parts: written };
}

function baseKind({ value }: Substitution, filled: string): Source["kind"] {
  if (hasType(value, promptType)) return "prompt";
  // "{folder}/prices.csv" is a file even when the folder is written without "./".
  if (FILE.test(filled) || disk.find(filled)?.isFile()) return "file";
  return classifyValue(value).kind;
}
