// `fill_form()`: enters answers in whatever order the page allows, until all of them hold at once.
import type { Answer, FormData } from "../../../protocol/forms";
import { HostError } from "../../failure";
import type { Deadline } from "../deadline";
import { ifGone, isGone } from "../faults";
import { unlessFrozen } from "../frozen";
import type { Step } from "../step";
import * as complaints from "./complaints";
import { alreadyHolds, type Check, enter, isReadyFor } from "./entry";
import { type Field, isPassword } from "./field";
import { Form, type LiveField } from "./form";
import { fieldsFor, nearestFields } from "./names";

/** The time that a page gets to undo an answer, or to add a question, before the last look. */
const SETTLE_MS = 300;
/** While other answers are waiting, a dropdown gets only this long to offer its option. */
const FIRST_TRY_MS = 2000;
/** A page that undoes an answer this often means it. */
const MOST_ENTRIES = 3;

/** One answer, and how far it has got. */
interface Task extends Answer {
  /** The field that it was last seen to mean, whether or not that is still there. */
  field?: LiveField;
  isPresent: boolean;
  check?: Check;
  tries: number;
}

export function fillForm(step: Step, data: FormData): Promise<void> {
  return Form.use(step, (form) => new Filling(form, data).run());
}

class Filling {
  private readonly step: Step;
  private readonly tasks: Task[];
  private fields: LiveField[] = [];

  constructor(
    private readonly form: Form,
    private readonly data: FormData,
  ) {
    this.step = form.step;
    this.tasks = data.answers.map((answer) => ({ ...answer, isPresent: false, tries: 0 }));
  }

  async run(): Promise<void> {
    let patience = this.step.deadline;
    let isSettled = false;
    for (;;) {
      await this.look();
      const due = this.tasks.filter(isDue);
      if (due.length === 0 && isSettled) return this.finish();
      const next = this.nextOf(due) ?? (patience.hasPassed ? this.giveUpOn(due) : undefined);
      if (next) {
        await this.attempt(next, due.length === 1);
        patience = this.freshPatience();
      } else await patience.pause(due.length === 0 ? SETTLE_MS : undefined);
      isSettled = due.length === 0;
    }
  }

  private freshPatience(): Deadline {
    return this.step.deadline.another(this.step.deadline.limitMs);
  }

  /** Finds each answer's field afresh, since any answer may add, remove or redraw fields. */
  private async look(): Promise<void> {
    this.fields = await this.form.fields();
    const matches = this.tasks.map((task) => this.candidatesFor(task));
    for (const [index, task] of this.tasks.entries()) this.guardSecret(task, matches[index]);
    const forms = new Set(matches.flatMap((found) => (found.length === 1 ? found[0].form : [])));
    const owners = new Map<Field, Task>();
    for (const [index, task] of this.tasks.entries()) {
      const found = matches[index];
      // "Email" means the one beside the other answers, not the one in the page's footer.
      const beside = found.filter(({ form }) => forms.has(form));
      const [field, rival] = beside.length > 0 ? beside : found;
      if (rival) throw complaints.severalFields(this.step, task.keys[0], found);
      task.isPresent = field !== undefined;
      if (field === undefined) continue;
      const owner = owners.get(field);
      if (owner) throw complaints.answeredTwice(this.step, [owner.keys[0], task.keys[0]], field);
      owners.set(field, task);
      task.field = field;
    }
  }

  /** A key keeps its field, even when another of the same label appears. */
  private candidatesFor({ keys, field }: Task): LiveField[] {
    if (field === undefined) return fieldsFor(keys, this.fields);
    const same = this.fields.filter(({ id, label }) => id === field.id && label === field.label);
    if (same.length > 0) return same;
    const place = ({ kind, label, sections }: Field): string => [kind, label, sections[0]].join();
    const redrawn = this.fields.filter((other) => place(other) === place(field));
    if (redrawn.length > 1) return redrawn.filter(({ name }) => name === field.name);
    return redrawn.length > 0 ? redrawn : this.fields.filter(({ id }) => id === field.id);
  }

  /** An error shows the script's line, where a password may be written, under a misspelt key too. */
  private guardSecret({ keys, value }: Task, found: Field[]): void {
    const meant = found.length > 0 ? found : nearestFields(keys[0], this.fields).slice(0, 1);
    const isSecret = meant.some(isPassword) || /passw|passcode/i.test(keys[0]);
    if (!isSecret || typeof value !== "string") return;
    this.step.bench.run.secrets.add(value);
    this.step.bench.run.secrets.addLiteral(value);
  }

  /** Goes down the page as a person would, and comes back to the rest afterwards. */
  private nextOf(due: Task[]): Task | undefined {
    const position = ({ field }: Task): number => this.fields.indexOf(field as LiveField);
    return due
      .filter(({ isPresent, field, value }) => isPresent && field && isReadyFor(field, value))
      .sort((a, b) => a.tries - b.tries || position(a) - position(b))[0];
  }

  /** Raises, or gives an answer that is no option, so that entering it lists those there are. */
  private giveUpOn(due: Task[]): Task | undefined {
    // A wrong choice comes first, since it may be why other fields never appeared.
    const unoffered = due.find(({ isPresent, field }) => isPresent && !field?.isLocked);
    if (unoffered || due.length === 0) return unoffered;
    const unknown = due.filter(({ field }) => !field).map(({ keys }) => keys[0]);
    if (unknown.length > 0) throw complaints.noSuchFields(this.step, unknown, this.fields);
    const [{ field, isPresent }] = due;
    const complaint = isPresent ? complaints.fieldIsLocked : complaints.fieldWentAway;
    throw complaint(this.step, field as Field);
  }

  private async attempt(task: Task, isLast: boolean): Promise<void> {
    const field = task.field as LiveField;
    if (task.tries++ >= MOST_ENTRIES) throw complaints.answerNotKept(this.step, field);
    const mayWait = field.kind === "dropdown" && task.tries === 1 && !isLast;
    const { limitMs } = this.step.deadline;
    try {
      const [step, element] = await this.form.stepAt(
        field,
        mayWait ? Math.min(limitMs, FIRST_TRY_MS) : limitMs,
      );
      const { form, data: places } = this;
      task.check = await unlessFrozen(
        step,
        enter({ form, field, step, element, value: task.value, places }),
      );
    } catch (error) {
      const isPostponed = mayWait && error instanceof HostError;
      if (!isPostponed && !isGone(error)) throw error;
    }
  }

  private async finish(): Promise<void> {
    const filled = this.tasks.flatMap(({ field, isPresent }) => (isPresent && field ? field : []));
    for (const { field, isPresent } of this.tasks) {
      if (isPresent || !field) continue;
      const title = JSON.stringify(field.title);
      this.step.bench.run.note(
        `${title} was filled in and then left the page, so it may not be sent`,
      );
    }
    const refused = filled.find(({ isRefused, kind }) => isRefused && kind === "text");
    if (refused) throw complaints.answerRefused(this.step, refused);
    const missing = this.missingFields(new Set(filled.map(({ form }) => form)));
    if (missing.length > 0) throw complaints.requiredFieldsEmpty(this.step, missing);
    // The next click types them again, should the page wipe them later still.
    for (const field of filled.filter(({ kind, values }) => kind === "text" && values.length > 0)) {
      const element = await this.form.elementOf(field).catch(ifGone(undefined));
      if (element) this.step.tab.typed.push({ field: element, text: field.values[0] });
    }
  }

  /** Only in the forms that were filled: a newsletter box has required fields too. */
  private missingFields(forms: Set<string>): Field[] {
    const { excused } = this.data;
    const answered = this.tasks.filter(({ value }) => value !== "").map(({ field }) => field);
    return this.fields.filter((field) => {
      const isExcused =
        field.kind === "file" || isPassword(field) ? excused !== "none" : excused === "all";
      const isTakenOver = field.kind === "file" && answered.includes(field);
      const isAsked = forms.size === 0 ? !field.isSearch : forms.has(field.form);
      const isOwed = field.isRequired && !field.isLocked && !field.isMember && isAsked;
      return isOwed && field.values.length === 0 && !isExcused && !isTakenOver;
    });
  }
}

function isDue({ field, isPresent, check, value }: Task): boolean {
  if (field === undefined || !isPresent) return check === undefined;
  return check ? !check(field) : !(field.isLocked && alreadyHolds(field, value));
}
