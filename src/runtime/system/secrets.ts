// Keys that a script handed over itself, and which must not come back out in a message.

/** Anything shorter is a stand-in such as "none", and hiding it would garble ordinary words. */
const SHORTEST_SECRET = 8;

const secrets = new Set<string>();

export function keepSecret(secret: string): void {
  if (secret.length >= SHORTEST_SECRET) secrets.add(secret);
}

/** The length stays the same, so that a marker under a source line still points at its place. */
export function withoutSecrets(text: string): string {
  let shown = text;
  for (const secret of secrets) shown = shown.replaceAll(secret, "*".repeat(secret.length));
  return shown;
}
