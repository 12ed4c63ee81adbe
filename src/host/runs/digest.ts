import { createHash } from "node:crypto";

/** 128 bits, in hexadecimal. Stored files hold these, so the function can never change. */
export function digest(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex").slice(0, 32);
}

/** The same text for equal data, whatever the order of its keys. Bytes stand as their digest. */
export function canonicalJson(data: unknown): string {
  return JSON.stringify(data, function (this: Record<string, unknown>, name, value: unknown) {
    // A Buffer has been through its `toJSON` by now.
    const original = this[name];
    if (original instanceof Uint8Array) return digest(original);
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}
