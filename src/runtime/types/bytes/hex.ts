// `hex` and `fromhex`.
import { asBuffer, toLatin1 } from "../../codecs";
import { asBytes, length, strValue, type Value, valueError } from "../../core";
import { isAscii } from "../str/characters";

/** Groups are counted from the right, or from the left when `groupSize` is negative. */
export function toHex(data: Uint8Array, separator?: Value, groupSize: number = 1): string {
  const digits = asBuffer(data).toString("hex");
  if (separator === undefined) return digits;
  if (length(separator) !== 1) throw valueError("sep must be length 1.");
  const mark = strValue(separator) ?? toLatin1(asBytes(separator));
  if (!isAscii(mark)) throw valueError("sep must be ASCII.");
  if (groupSize === 0) return digits;

  const width = 2 * Math.abs(groupSize);
  const first = (groupSize > 0 && digits.length % width) || width;
  const groups = [digits.slice(0, first)];
  for (let at = first; at < digits.length; at += width) groups.push(digits.slice(at, at + width));
  return groups.join(mark);
}

/** Whitespace may stand between bytes, but not inside one. */
export function fromHex(text: string): Uint8Array {
  const bytes: number[] = [];
  const pair = /[\t-\r ]*([\da-f]{0,2})/iy;
  while (pair.lastIndex < text.length) {
    const [, digits] = pair.exec(text) as RegExpExecArray;
    if (digits === "" && pair.lastIndex === text.length) break;
    if (digits.length < 2) {
      const position = isAscii(text) ? pair.lastIndex : text.search(/[^\0-\x7f]/);
      throw valueError(`non-hexadecimal number found in fromhex() arg at position ${position}`);
    }
    bytes.push(Number.parseInt(digits, 16));
  }
  return Uint8Array.from(bytes);
}
