// A compiled pattern as a Python object, and the texts that it is applied to.
import { fromLatin1, toLatin1 } from "../../runtime/codecs";
import {
  bytesValue,
  codePointOffsets,
  nativeType,
  PyBytes,
  PyObject,
  strValue,
  typeError,
  typeName,
  type Value,
} from "../../runtime/core";
import { textOf } from "../../runtime/types/bytes/content";
import { indexOfOffset } from "../../runtime/types/str/positions";
import { type Found, type Mode, Regex, type Subject, subjectOf } from "./engine/regex";
import { parseTemplate, type Template } from "./template";

const MOST_CACHED_TEMPLATES = 64;

export class Pattern extends PyObject {
  readonly regex: Regex;
  readonly isBytes: boolean;
  private readonly templates = new Map<string, Template>();

  /** `source` is a str or bytes. */
  constructor(
    readonly source: Value,
    flags: number,
  ) {
    super();
    this.isBytes = source instanceof PyBytes;
    this.regex = new Regex(this.textOf(source), flags, this.isBytes);
  }

  /** The text of a value of this pattern's own kind, or undefined. */
  ownText(value: Value): string | undefined {
    if (!this.isBytes) return strValue(value);
    if (value instanceof PyBytes) return textOf(value);
    const data = bytesValue(value);
    return data && toLatin1(data);
  }

  textOf(value: Value): string {
    const text = this.ownText(value);
    if (text !== undefined) return text;
    if (bytesValue(value) !== undefined) {
      throw typeError(
        "cannot use a string pattern on a bytes-like object",
        "Turn the bytes into text with .decode() first.",
      );
    }
    if (strValue(value) !== undefined)
      throw typeError("cannot use a bytes pattern on a string-like object");
    throw typeError(`expected string or bytes-like object, got '${typeName(value)}'`);
  }

  /** A piece of matched text, as a value of this pattern's own kind. */
  wrap(text: string): Value {
    return this.isBytes ? new PyBytes(fromLatin1(text)) : text;
  }

  template(text: string): Template {
    let template = this.templates.get(text);
    if (template === undefined) {
      template = parseTemplate(text, this.regex, this.isBytes);
      if (this.templates.size === MOST_CACHED_TEMPLATES) this.templates.clear();
      this.templates.set(text, template);
    }
    return template;
  }
}

export const patternType = nativeType("re.Pattern", Pattern, { final: true, qualified: true });

/** A pattern applied to a string, between `pos` and `endpos`. All its matches share it. */
export class Search {
  readonly subject: Subject;
  readonly pos: number;
  readonly endpos: number;
  private readonly offsets: Uint32Array | null;

  constructor(
    readonly pattern: Pattern,
    readonly string: Value,
    pos: number = 0,
    endpos?: number,
  ) {
    const whole = subjectOf(pattern.textOf(string));
    this.offsets = whole.isAscii ? null : codePointOffsets(whole.text);
    const length = this.offsets === null ? whole.text.length : this.offsets.length - 1;
    this.pos = Math.max(0, Math.min(pos, length));
    this.endpos = Math.max(0, Math.min(endpos ?? length, length));
    this.subject =
      this.endpos === length
        ? whole
        : { text: whole.text.slice(0, this.offsetOf(this.endpos)), isAscii: whole.isAscii };
  }

  first(mode: Mode = "search"): Found | undefined {
    if (this.pos > this.endpos) return undefined;
    return this.pattern.regex.find(this.subject, this.offsetOf(this.pos), mode);
  }

  after(previous: Found, mode: Mode = "search"): Found | undefined {
    return this.pattern.regex.findAfter(this.subject, previous, mode);
  }

  /** What finds every match in one call of V8, if anything does. */
  get sweep(): RegExp | undefined {
    const isPlain = this.pos === 0 && this.offsets === null && !this.pattern.isBytes;
    return isPlain ? this.pattern.regex.forAllMatches(this.subject) : undefined;
  }

  /** The position that a script sees for a UTF-16 offset. */
  indexOf(offset: number): number {
    return indexOfOffset(this.offsets, offset);
  }

  private offsetOf(index: number): number {
    return this.offsets === null ? index : this.offsets[index];
  }
}
