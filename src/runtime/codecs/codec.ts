// What every encoding provides, and the helpers that they share.

/** `errors` names the handler for what cannot be converted, such as "strict" or "replace". */
export interface Codec {
  encode(text: string, errors: string): Uint8Array;
  decode(data: Uint8Array, errors: string): string;
}

/** A Buffer on the same memory. */
export function asBuffer(data: Uint8Array): Buffer {
  return Buffer.from(data.buffer, data.byteOffset, data.length);
}

/** A plain array on the same memory. A Buffer must not escape, since its `slice` does not copy. */
export function plainBytes(buffer: Uint8Array): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

/** Below this length a loop is cheaper than a call into Node. */
export const SHORT = 24;

/** One character for each byte, so that the logic of str can serve bytes. */
export function toLatin1(data: Uint8Array): string {
  if (data.length >= SHORT) return asBuffer(data).toString("latin1");
  let text = "";
  for (let i = 0; i < data.length; i++) text += String.fromCharCode(data[i]);
  return text;
}

export function fromLatin1(text: string): Uint8Array {
  if (text.length >= SHORT) return plainBytes(Buffer.from(text, "latin1"));
  const data = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) data[i] = text.charCodeAt(i);
  return data;
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  return plainBytes(Buffer.concat(parts));
}

export function hexDigits(code: number, width: number = 2): string {
  return code.toString(16).padStart(width, "0");
}
