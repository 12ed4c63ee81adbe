import type { ImportedName, Statement } from "../ast";
import * as T from "../lexer/tokens";
import { SourceError } from "../source";
import { identifier } from "./base";
import { PatternRules } from "./patterns";

export abstract class ImportRules extends PatternRules {
  protected readonly importStatement = this.RULE("importStatement", (): Statement => {
    const start = this.CONSUME(T.Import).startOffset;
    const names: ImportedName[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => names.push(this.aliased(this.here(), this.SUBRULE(this.moduleName))),
    });
    return { kind: "Import", start, end: this.end(), names };
  });

  protected readonly fromStatement = this.RULE("fromStatement", (): Statement => {
    const start = this.CONSUME(T.From).startOffset;
    let level = 0;
    this.MANY(() => {
      level += this.OR([
        { ALT: () => this.CONSUME(T.Dot).image.length },
        { ALT: () => this.CONSUME(T.Ellipsis).image.length },
      ]);
    });
    const module = this.OR1<string>([
      { ALT: () => this.SUBRULE(this.moduleName) },
      { GATE: () => level > 0, ALT: () => "" },
    ]);
    this.CONSUME(T.Import);
    const names = this.SUBRULE(this.importedNames);
    return { kind: "ImportFrom", start, end: this.end(), module, level, names };
  });

  private readonly importedNames = this.RULE("importedNames", (): ImportedName[] =>
    this.OR<ImportedName[]>([
      {
        ALT: () => {
          const star = this.CONSUME(T.Star);
          return [{ kind: "ImportedName", ...T.spanOf(star), name: "*", alias: null }];
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.LeftParen);
          const names = this.commaList(this.importedName);
          this.CONSUME(T.RightParen);
          return names;
        },
      },
      {
        ALT: () => {
          const names: ImportedName[] = [];
          this.AT_LEAST_ONE_SEP({
            SEP: T.Comma,
            DEF: () => {
              this.refuseTrailingComma();
              names.push(this.SUBRULE(this.importedName));
            },
          });
          return names;
        },
      },
    ]),
  );

  private refuseTrailingComma(): void {
    if (!this.at(T.Newline)) return;
    throw new SourceError(
      "trailing comma not allowed without surrounding parentheses",
      T.spanOf(this.LA(0)),
      "Remove the last comma, or put the names in parentheses.",
    );
  }

  private readonly importedName = this.RULE(
    "importedName",
    (): ImportedName => this.aliased(this.here(), identifier(this.CONSUME(T.Name))),
  );

  private readonly moduleName = this.RULE("moduleName", (): string => {
    const parts: string[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: T.Dot, DEF: () => parts.push(identifier(this.CONSUME(T.Name))) });
    return parts.join(".");
  });

  private aliased(start: number, name: string): ImportedName {
    const alias = this.OPTION(() => {
      this.CONSUME(T.As);
      return identifier(this.CONSUME1(T.Name));
    });
    return { kind: "ImportedName", start, end: this.end(), name, alias: alias ?? null };
  }
}
