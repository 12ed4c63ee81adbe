// Encrypts data that may hold a secret, with a key that only whoever asks for it again can make.
// It is part of the format of journals.
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

let unusedNonces: Buffer = Buffer.alloc(0);

/** Asking the system for many at once takes no longer than asking for one. */
function newNonce(): Buffer {
  if (unusedNonces.length === 0) unusedNonces = randomBytes(256 * NONCE_BYTES);
  const nonce = unusedNonces.subarray(0, NONCE_BYTES);
  unusedNonces = unusedNonces.subarray(NONCE_BYTES);
  return nonce;
}

export function sealBytes(data: Buffer, key: Buffer): Buffer {
  const nonce = newNonce();
  const cipher = createCipheriv(CIPHER, key, nonce);
  return Buffer.concat([nonce, cipher.update(data), cipher.final(), cipher.getAuthTag()]);
}

/** Undefined if it is damaged, or was sealed with another key. */
export function unsealBytes(sealed: Buffer, key: Buffer): Buffer | undefined {
  try {
    const cipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES));
    cipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    const data = cipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES));
    // This mode holds nothing back, so the last step only checks the tag.
    cipher.final();
    return data;
  } catch {
    return undefined;
  }
}

export function seal(value: unknown, key: Buffer): string {
  return sealBytes(Buffer.from(JSON.stringify(value)), key).toString("base64");
}

export function unseal<Value>(sealed: string, key: Buffer): Value | undefined {
  const data = unsealBytes(Buffer.from(sealed, "base64"), key);
  return data && JSON.parse(data.toString());
}
