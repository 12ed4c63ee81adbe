/** Shorter values, such as "1" or "true", would blank out ordinary words. */
const SHORTEST_SECRET = 6;
const SECRET_NAME = /key|token|secret|password|passwd|credential/i;

/** The keys and passwords that a run knows of, so that no note or error repeats them. */
export class Secrets {
  private readonly values = new Set<string>();

  constructor(env: Readonly<Record<string, string>>) {
    for (const [name, value] of Object.entries(env)) this.addVariable(name, value);
  }

  addVariable(name: string, value: string): void {
    if (SECRET_NAME.test(name)) this.add(value);
  }

  add(value: string): void {
    if (value.length < SHORTEST_SECRET) return;
    this.values.add(value).add(encodeURIComponent(value.toWellFormed()));
  }

  /** Hides the value where a line of source spells it out. Its quotes make even a short one safe. */
  addLiteral(value: string): void {
    if (value === "") return;
    for (const quote of ['"', "'"]) {
      const escaped = value.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`);
      this.values.add(quote + value + quote).add(quote + escaped + quote);
    }
  }

  redact(text: string): string {
    // Longest first, so that a secret which contains another is hidden whole.
    return [...this.values]
      .sort((a, b) => b.length - a.length)
      .reduce((result, secret) => result.replaceAll(secret, "***"), text);
  }
}
