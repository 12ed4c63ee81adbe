// The syntax of .env files, as python-dotenv reads it.
import { CONTROL_ESCAPES } from "../../common/escapes";

/** One assignment, comment or faulty line, with the blank lines before it. */
export interface Statement {
  source: string;
  line: number;
  isFaulty: boolean;
  name?: string;
  /** Null for a name without "=". */
  value: string | null;
}

const GAP = String.raw`[^\S\r\n]`;
const NAME = String.raw`'(?<quotedName>[^']+)'|(?<name>[^=#\s'][^=#\s]*)`;
const VALUE = String.raw`'(?<single>(?:\\'|[^'])*)'|"(?<double>(?:\\"|[^"])*)"|(?<bare>(?![^\S\r\n]*['"])[^\r\n]*)`;
const LINE_END = String.raw`(?:\r\n|\n|\r|$)`;
const STATEMENT = new RegExp(
  String.raw`\s*(?:export${GAP}+)?(?:(?:${NAME})${GAP}*(?:=${GAP}*(?:${VALUE}))?)?${GAP}*(?:#[^\r\n]*)?${LINE_END}|(?<faulty>\s*[^\r\n]+${LINE_END})`,
  "gy",
);

function valueIn({ single, double, bare }: Record<string, string | undefined>): string | null {
  return (
    single?.replace(/\\([\\'])/g, "$1") ??
    double?.replace(/\\([\\'"abfnrtv])/g, (_, letter) => CONTROL_ESCAPES.get(letter) ?? letter) ??
    bare?.replace(/\s+#.*/, "").trimEnd() ??
    null
  );
}

export function parseStatements(text: string): Statement[] {
  let line = 1;
  return [...text.matchAll(STATEMENT)].map(({ 0: source, groups = {} }) => {
    const statement = {
      source,
      line,
      isFaulty: groups.faulty !== undefined,
      name: groups.quotedName ?? groups.name,
      value: valueIn(groups),
    };
    line += source.split("\n").length - 1;
    return statement;
  });
}
