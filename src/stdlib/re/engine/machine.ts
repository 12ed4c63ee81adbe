// The state of one backtracking match. Choices live on a stack of its own, so that a long text
// cannot overflow JavaScript's.
import { checkInterrupt } from "../../../runtime/core";

/** Does a little of a match, and gives the step to take next, or undefined to fail. */
export type Step = (machine: Machine) => Step | undefined;

/** The step that ends a run with success. */
export const SUCCEED: Step = () => SUCCEED;

export const UNSET = -1;

interface Choice {
  step: Step;
  at: number;
  changes: number;
}

export class Machine {
  /** The UTF-16 offset that the match has reached. */
  at = 0;
  /** Group boundaries and loop counts. Write them with `set`. */
  readonly registers: number[];
  /** Pairs of a register and its earlier value, oldest first. */
  private readonly changes: number[] = [];
  private readonly choices: Choice[] = [];

  constructor(
    readonly text: string,
    registerCount: number,
    /** Whether a match may end at this offset. */
    readonly canEndAt: (offset: number) => boolean,
  ) {
    this.registers = new Array(registerCount).fill(UNSET);
  }

  set(register: number, value: number): void {
    this.changes.push(register, this.registers[register]);
    this.registers[register] = value;
  }

  /** Leaves `step` to be tried from here, should what comes next fail. */
  offer(step: Step): void {
    this.choices.push({ step, at: this.at, changes: this.changes.length });
  }

  /** Success drops the choices made on the way, which makes a run atomic. Failure leaves no trace. */
  run(first: Step): boolean {
    const { choices } = this;
    const base = choices.length;
    // The lowest choice restores the state, and is never taken.
    this.offer(SUCCEED);
    let step: Step | undefined = first;
    while (step !== SUCCEED) {
      step = step(this);
      if (step !== undefined) continue;
      step = this.backtrack();
      if (choices.length === base) return false;
    }
    choices.length = base;
    return true;
  }

  private backtrack(): Step {
    checkInterrupt();
    const { step, at, changes } = this.choices.pop() as Choice;
    while (this.changes.length > changes) {
      const value = this.changes.pop() as number;
      this.registers[this.changes.pop() as number] = value;
    }
    this.at = at;
    return step;
  }
}
