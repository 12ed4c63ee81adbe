// Encrypts data that may hold a secret, with a key that only whoever asks for it again can make.
// It is part of the format of journals.
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function seal(value: unknown, key: Buffer): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce);
  const hidden = [cipher.update(JSON.stringify(value)), cipher.final()];
  return Buffer.concat([nonce, ...hidden, cipher.getAuthTag()]).toString("base64");
}

/** Undefined if it is damaged, or was sealed with another key. */
export function unseal<Value>(sealed: string, key: Buffer): Value | undefined {
  try {
    const data = Buffer.from(sealed, "base64");
    const cipher = createDecipheriv(CIPHER, key, data.subarray(0, NONCE_BYTES));
    cipher.setAuthTag(data.subarray(-TAG_BYTES));
    const plain = [cipher.update(data.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()];
    return JSON.parse(Buffer.concat(plain).toString());
  } catch {
    return undefined;
  }
}
