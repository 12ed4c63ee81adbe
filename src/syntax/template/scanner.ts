// Splits the text of an action at its placeholders and file references. Braces that are neither,
// such as those of a JSON sample, stay as they are.
import { CHAT_MENTION } from "../../common/chat-mention";
import type { FileReference, Name, Placeholder, Span, Template, TextPart } from "../ast";
import { mergeText } from "../text-parts";
import { endOfValue, isFormatSpec, parseValue } from "./placeholders";

export interface LocatedText {
  text: string;
  /** Where in the source each UTF-16 unit of `text` was written. */
  offsets: number[];
}

export interface TemplateText extends LocatedText {
  /** An f-string's own placeholders, by source offset. A `FIELD` holds each one's place. */
  fields?: Map<number, Placeholder>;
  /** The source offsets of an f-string's text, in which only references are looked for. */
  formatted?: Set<number>;
  /** Given for a prompt file, where `{name:text}` sets a default. The scan fills it in, by name node. */
  defaults?: Map<Span, string>;
}

export const FIELD = "\ufffc";

/** With a space after the colon it is a sample, as in `{color: red}`. */
const PARAMETER = /\{([\p{ID_Start}_]\p{ID_Continue}*)(?::(?! )([^{}\n]*))?\}/uy;
/** Formats that nobody would mean as a default. */
const NUMBER_FORMAT = /^(?:,|,?\.\d+[ef%])$/;
const NOT_IN_FILE_NAMES = '\n"<>{}';

/** Something that was recognised, and the index after it. */
type Found<Part> = { part: Part; next: number } | null;

export function scanTemplate(text: TemplateText): Template["parts"] {
  return new TemplateScanner(text).scan();
}

class TemplateScanner {
  private readonly text: string;

  constructor(private readonly input: TemplateText) {
    this.text = input.text;
  }

  scan(): Template["parts"] {
    const parts: Template["parts"] = [];
    const openers = new RegExp(`[{<${FIELD}]`, "g");
    let textStart = 0;
    for (let match = openers.exec(this.text); match; match = openers.exec(this.text)) {
      const { index } = match;
      const found = this.doubled(index) ?? this.placeholder(index) ?? this.reference(index);
      if (!found) continue;
      parts.push(this.text.slice(textStart, index), ...[found.part].flat());
      textStart = found.next;
      openers.lastIndex = found.next;
    }
    parts.push(this.text.slice(textStart));
    return mergeText(parts);
  }

  /** `{{name}}` is the text `{name}`, and as in an f-string, `{{{name}}}` is a value in braces. */
  private doubled(index: number): Found<TextPart[]> {
    const { text } = this;
    if (!this.opensPlainBrace(index) || text[index + 1] !== "{") return null;
    const value = this.placeholder(index + 2);
    if (value && text.startsWith("}}", value.next)) {
      return { part: ["{", value.part, "}"], next: value.next + 2 };
    }
    const inner = this.placeholder(index + 1) ?? this.reference(index + 1);
    if (!inner || text[inner.next] !== "}") return null;
    return { part: [text.slice(index + 1, inner.next)], next: inner.next + 1 };
  }

  private placeholder(index: number, isInSpec = false): Found<Placeholder> {
    const { text } = this;
    const field = text[index] === FIELD && this.input.fields?.get(this.input.offsets[index]);
    if (field) return { part: field, next: index + 1 };
    if (!this.opensPlainBrace(index)) return null;
    const parameter = this.parameter(index);
    if (parameter) return parameter;
    const valueEnd = endOfValue(text, index + 1);
    if (valueEnd === null) return null;

    let at = valueEnd;
    const conversion = /^![rsa]/.test(text.slice(at, at + 2)) ? text[at + 1] : null;
    if (conversion) at += 2;
    const spec = text[at] === ":" && !isInSpec ? this.partsUntil("}", at + 1, true) : null;
    if (spec && !isFormatSpec(spec.part)) return null;
    at = spec?.next ?? at;
    if (text[at] !== "}") return null;

    const offsets = this.input.offsets.slice(index + 1, valueEnd + 1);
    const value = parseValue(text.slice(index + 1, valueEnd), offsets, spec !== null);
    if (!value) return null;
    const part: Placeholder = {
      kind: "Placeholder",
      ...this.spanOf(index, at),
      value,
      conversion: conversion as Placeholder["conversion"],
      spec: spec?.part ?? null,
    };
    return { part, next: at + 1 };
  }

  /** A prompt file's `{name}` or `{name:default}`. Its author need not know Python's keywords. */
  private parameter(index: number): Found<Placeholder> {
    const { defaults } = this.input;
    PARAMETER.lastIndex = index;
    const match = defaults && PARAMETER.exec(this.text);
    if (!match || NUMBER_FORMAT.test(match[2] ?? "")) return null;
    const [whole, name, fallback] = match;
    const span = this.spanOf(index, index + whole.length - 1);
    const value: Name = { kind: "Name", ...span, id: name.normalize("NFKC") };
    if (fallback !== undefined) defaults.set(value, fallback === "None" ? "" : fallback);
    const part: Placeholder = { kind: "Placeholder", ...span, value, conversion: null, spec: null };
    return { part, next: index + whole.length };
  }

  private reference(index: number): Found<FileReference> {
    const { text } = this;
    const closer = { "{": "}", "<": ">" }[text[index]];
    if (!closer || text[index + 1] !== "@" || CHAT_MENTION.test(text.slice(index))) return null;
    const found = this.partsUntil(closer, index + 2, false);
    const name = trimmed(found?.part ?? []);
    if (!found || name.length === 0) return null;
    const part: FileReference = { kind: "FileReference", ...this.spanOf(index, found.next), name };
    return { part, next: found.next + 1 };
  }

  /** Reads a format spec or a file name, up to but not including `closer`. */
  private partsUntil(closer: string, start: number, isSpec: boolean): Found<TextPart[]> {
    const { text } = this;
    const forbidden = isSpec ? "\n{" : NOT_IN_FILE_NAMES;
    const parts: TextPart[] = [];
    let at = start;
    while (text[at] !== closer) {
      const nested = this.placeholder(at, isSpec);
      if (!nested && (at >= text.length || forbidden.includes(text[at]))) return null;
      parts.push(nested?.part ?? text[at]);
      at = nested?.next ?? at + 1;
    }
    return { part: mergeText(parts), next: at };
  }

  private opensPlainBrace(index: number): boolean {
    return this.text[index] === "{" && !this.input.formatted?.has(this.input.offsets[index]);
  }

  private spanOf(first: number, last: number): Span {
    return { start: this.input.offsets[first], end: this.input.offsets[last] + 1 };
  }
}

function trimmed(parts: TextPart[]): TextPart[] {
  return mergeText(
    parts.map((part, index) => {
      if (typeof part !== "string") return part;
      const rest = index === 0 ? part.trimStart() : part;
      return index === parts.length - 1 ? rest.trimEnd() : rest;
    }),
  );
}
