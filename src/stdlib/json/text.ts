// Builds JSON text. Short pieces are copied into a buffer, since adding each to a string would leave
// the collector millions of objects.

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are what JSON must escape.
const UNSAFE = /["\\\x00-\x1f]/g;
const UNSAFE_OR_WIDE = /["\\\x00-\x1f\x7f-\uffff]/g;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above.
const SHORT_ESCAPES: Record<string, string | undefined> = {
  '"': '\\"',
  "\\": "\\\\",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};
const [QUOTE, BACKSLASH, SPACE, TILDE] = Buffer.from('"\\ ~');

const LONGEST_COPIED = 256;
const FLUSH_AT_BYTES = 32_768;
/** Past that mark there is room for one piece, with its quotes and every unit escaped. */
const BUFFER_BYTES = FLUSH_AT_BYTES + 2 * (6 * LONGEST_COPIED + 2);

function escapeUnit(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function quoteJson(text: string, ensureAscii: boolean): string {
  const unsafe = ensureAscii ? UNSAFE_OR_WIDE : UNSAFE;
  unsafe.lastIndex = 0;
  return `"${unsafe.test(text) ? text.replace(unsafe, escapeUnit) : text}"`;
}

class Units {
  readonly bytes = Buffer.alloc(BUFFER_BYTES);
  readonly view = new DataView(this.bytes.buffer);
}

/** Left by the last text that was finished. One that is begun meanwhile gets a new buffer. */
let spare: Units | undefined;

export class JsonText {
  private readonly units = spare ?? new Units();
  /** In bytes, two for each UTF-16 unit. */
  private filled = 0;
  private output = "";

  constructor(private readonly ensureAscii: boolean) {
    spare = undefined;
  }

  add(piece: string): void {
    if (piece.length > LONGEST_COPIED) this.flush(piece);
    else this.settle(this.copy(piece, this.filled));
  }

  addQuoted(text: string): void {
    if (text.length > LONGEST_COPIED) {
      this.flush(quoteJson(text, this.ensureAscii));
      return;
    }
    const { view } = this.units;
    const highest = this.ensureAscii ? TILDE : 0xffff;
    view.setUint16(this.filled, QUOTE, true);
    let end = this.filled + 2;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < SPACE || unit > highest || unit === QUOTE || unit === BACKSLASH) {
        end = this.copy(escapeUnit(text[at]), end);
      } else {
        view.setUint16(end, unit, true);
        end += 2;
      }
    }
    view.setUint16(end, QUOTE, true);
    this.settle(end + 2);
  }

  finish(): string {
    this.flush("");
    spare = this.units;
    return this.output;
  }

  /** Gives the end of the copy. */
  private copy(piece: string, start: number): number {
    const { view } = this.units;
    for (let at = 0; at < piece.length; at++)
      view.setUint16(start + 2 * at, piece.charCodeAt(at), true);
    return start + 2 * piece.length;
  }

  private settle(end: number): void {
    this.filled = end;
    if (end >= FLUSH_AT_BYTES) this.flush("");
  }

  private flush(following: string): void {
    this.output += this.units.bytes.toString("utf16le", 0, this.filled) + following;
    this.filled = 0;
  }
}
