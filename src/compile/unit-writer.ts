import type { ImportFrom, Span } from "../syntax/ast";
import type { Source } from "../syntax/source";
import type { Resolution } from "./resolve";
import type { SupportName } from "./support";

/** What the functions of one module share while it is being translated. */
export class UnitWriter {
  /** The start and end of each site. Site 0 stands for "already in the traceback". */
  readonly sites: number[] = [0, 0];
  /** The variables that hold the managers of the `with` blocks around the code being written. */
  readonly openManagers: string[] = [];
  private readonly support = new Set<SupportName>();
  private readonly constants = new Map<string, string>();
  private names = 0;

  constructor(
    readonly source: Source,
    readonly resolution: Resolution,
    readonly futureImports: ImportFrom[],
    readonly keepsComparedValues: boolean = false,
    readonly echoesValues: boolean = false,
  ) {}

  get keepsAnnotationsAsText(): boolean {
    return this.futureImports.some(({ names }) => names.some(({ name }) => name === "annotations"));
  }

  use(name: SupportName): string {
    this.support.add(name);
    return name;
  }

  site({ start, end }: Span): number {
    return this.sites.push(start, end) / 2 - 1;
  }

  /** A name for a value that is built once, when the module loads. */
  constant(code: string): string {
    const name = this.constants.get(code) ?? `k${this.constants.size}`;
    this.constants.set(code, name);
    return name;
  }

  uniqueName(prefix: string): string {
    return `${prefix}_${this.names++}`;
  }

  /** A function `(support, unit)` that returns `main`. */
  finish(main: string): string {
    return [
      '(function (support, unit) { "use strict";',
      `const { ${[...this.support].join(", ")} } = support, G = unit.globals;`,
      ...Array.from(this.constants, ([code, name]) => `const ${name} = ${code};`),
      `return (${main}); })`,
    ].join("\n");
  }
}
