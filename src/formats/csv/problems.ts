import { type Problem, validationError } from "../../schema";

/** A wrong column is wrong in every row, and a screenful says as much as all of them. */
const MOST_PROBLEMS = 20;

/** Collects what is wrong with a table. Once that is more than anyone would read, it raises. */
export class Problems {
  private readonly found: Problem[] = [];

  constructor(private readonly name: string) {}

  add(line: number, problem: Problem): void {
    if (this.found.length === MOST_PROBLEMS) {
      this.raise(
        `These are the first ${MOST_PROBLEMS} problems. There are more from line ${line} on.`,
      );
    }
    this.found.push({ ...problem, where: `${this.name}:${line}` });
  }

  /** Does nothing when all is well. */
  raise(hint?: string): void {
    if (this.found.length === 0) return;
    const error = validationError(this.name, this.found);
    error.hint = hint;
    throw error;
  }
}
