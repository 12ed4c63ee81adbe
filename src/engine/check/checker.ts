// Puts each file through every rule. No script is run: the runtime is here for its tables.
import "../../runtime";
import { dirname } from "node:path";
import { compile } from "../../compile/compile";
import type { Host } from "../../host/host";
import { Secrets } from "../../host/secrets";
import type { Request } from "../../protocol/messages";
import { locate, PyException } from "../../runtime/core";
import { loader } from "../../runtime/modules/loader";
import { disk } from "../../runtime/system/disk";
import type { Effect } from "../../runtime/system/effects";
import { unwrap } from "../../runtime/system/failures";
import type { Span } from "../../syntax/ast";
import { type Source, SourceError } from "../../syntax/source";
import { openHost, type RunSettings } from "../hosting";
import { listCodeFiles } from "../project/code-files";
import { library } from "../thread/library";
import { type Action, actionsOf } from "./action-kinds";
import { isExpected } from "./expected";
import { Inspection } from "./inspection";
import { error, type Problem, raised, warning } from "./problem";
import type { CheckReport, Finding, Place } from "./report";
import { checkMethods, checkPromptFileCalls } from "./rules/calls";
import { checkIndentedCalls } from "./rules/indented";
import { checkModelNames, modelNamesIn } from "./rules/models";
import { checkNames } from "./rules/names";
import { checkFiles } from "./rules/references";
import { checkSavedVariables } from "./rules/saving";
import { type Secret, secretProblems, secretsInText, secretsInTree } from "./rules/secrets";
import { checkTargets } from "./rules/targets";
import { checkBareTexts, checkDroppedResults, checkReturnedPrompts } from "./rules/unsent";
import { Script } from "./script";
import { type CheckedSettings, checkSettings } from "./settings";
import { Workspace } from "./workspace";

type Rule = (inspection: Inspection) => Iterable<Problem>;

const RULES: Rule[] = [checkNames, checkMethods, checkPromptFileCalls];
/** In a `.py` file a string is only ever a string. */
const SCRIPT_RULES: Rule[] = [
  ...RULES,
  checkReturnedPrompts,
  checkBareTexts,
  checkDroppedResults,
  checkIndentedCalls,
  checkSavedVariables,
  checkTargets,
];
const FILE_START: Span = { start: 0, end: 0 };

/** What is known of a file so far, which a syntax error cuts short. */
interface Notes {
  text: string;
  problems: Problem[];
  secrets: Secret[];
  actions: Action[];
}

/** `paths` are absolute, and name files or folders. The files that they use are checked too. */
export async function checkPaths(paths: string[], settings: RunSettings): Promise<CheckReport> {
  Object.assign(loader, library);
  const host = openHost({ ...settings, quiet: true }, paths[0]);
  const tops = paths.map((path) => (isFolder(path) ? path : dirname(path)));
  const checker = new Checker(host, new Workspace(settings.workingFolder, tops));
  return checker.check(paths).finally(() => host.close(true));
}

function isFolder(path: string): boolean {
  return disk.find(path)?.isDirectory() === true;
}

class Checker {
  private readonly report: CheckReport = { files: [], findings: [], actions: [] };
  private readonly queue = new Set<string>();
  private readonly settings = new Map<string, CheckedSettings>();

  constructor(
    private readonly host: Host,
    private readonly workspace: Workspace,
  ) {}

  async check(paths: string[]): Promise<CheckReport> {
    for (const path of paths) this.enqueue(path);
    // A set's loop also visits what is added during it: here, the files that a script uses.
    for (const path of this.queue) await this.checkFile(path);
    // Scripts in several folders may share one file of settings.
    const ofSettings = [...this.settings.values()].flatMap(({ findings }) => findings);
    this.report.findings.push(
      ...new Map(ofSettings.map((it) => [JSON.stringify(it), it])).values(),
    );
    return this.report;
  }

  private enqueue(path: string): void {
    if (!isFolder(path)) return void this.queue.add(path);
    const { paths, isComplete } = listCodeFiles(path);
    // A `.py` file that no script uses may be meant for another Python.
    for (const found of paths) if (!/\.py$/i.test(found)) this.queue.add(found);
    if (isComplete) return;
    const problem = warning(
      FILE_START,
      "this folder is too large to go through, so some files were not checked",
      "Name the folders inside it.",
    );
    this.report.findings.push(findingOf(problem, this.placeOf(path, "", FILE_START), String));
  }

  private async checkFile(path: string): Promise<void> {
    const notes: Notes = { text: "", problems: [], secrets: [], actions: [] };
    try {
      await this.inspect(this.workspace.sourceAt(path), notes);
    } catch (thrown) {
      notes.problems.push(obstacle(thrown));
    }
    const hidden = new Secrets({});
    for (const { value } of notes.secrets) hidden.add(value);
    const redact = (text: string): string => hidden.redact(this.host.run.secrets.redact(text));
    const placeOf = (at: Span): Place => this.placeOf(path, notes.text, at);

    this.report.files.push(this.workspace.shown(path));
    const problems = [...notes.problems, ...secretProblems(notes.secrets)];
    for (const problem of problems.sort((a, b) => a.at.start - b.at.start))
      this.report.findings.push(findingOf(problem, placeOf(problem.at), redact));
    for (const { at, ...action } of notes.actions)
      this.report.actions.push({ ...placeOf(at), ...action, type: redact(action.type) });
  }

  private async inspect(source: Source, notes: Notes): Promise<void> {
    notes.text = source.text;
    notes.secrets = secretsInText(source.text);
    // Some syntax errors, such as a stray `break`, are found only as the code is emitted.
    compile(source, { isExpression: false, hasLocals: false, isMain: true });
    const script = this.workspace.scriptAt(source.path) ?? new Script(source);
    const inspection = new Inspection(script, this.workspace);
    const add = (problem: Problem): void => {
      if (!isExpected(script, problem)) notes.problems.push(problem);
    };

    notes.secrets.push(...secretsInTree(script));
    notes.actions = actionsOf(inspection);
    for (const rule of source.dialect === "lamia" ? SCRIPT_RULES : RULES)
      for (const problem of rule(inspection)) add(problem);
    for await (const problem of checkFiles(inspection, (effect) => this.read(effect))) add(problem);
    await this.checkModels(inspection, notes.actions).then((problems) => problems.forEach(add));
    for (const path of inspection.usedFiles()) this.queue.add(path);
  }

  /** The settings are read only for a file that would need them, as in a run. */
  private async checkModels(inspection: Inspection, actions: Action[]): Promise<Problem[]> {
    const names = modelNamesIn(inspection);
    if (names.length + actions.length === 0) return [];
    let loaded: CheckedSettings = { findings: [] };
    for (const scriptFolder of inspection.scriptFolders) {
      loaded =
        this.settings.get(scriptFolder) ??
        (await checkSettings({ ...this.host.run, scriptFolder }));
      this.settings.set(scriptFolder, loaded);
      if (loaded.config === undefined || loaded.config.file !== undefined) break;
    }
    return loaded.config === undefined ? [] : [...checkModelNames(names, loaded.config)];
  }

  /** A search by content needs the text of documents. Any other request is a note, and is dropped. */
  private async read(effect: Effect<unknown>): Promise<unknown> {
    let step = effect.next();
    while (!step.done) {
      const request = step.value as Request;
      const isRead = request.kind === "documents.read";
      const outcome = isRead ? await this.host.serve(request, new AbortController().signal) : null;
      let answer: unknown;
      try {
        answer = outcome && unwrap(outcome);
      } catch (thrown) {
        step = effect.throw(thrown);
        continue;
      }
      step = effect.next(answer);
    }
    return step.value;
  }

  private placeOf(path: string, text: string, { start, end }: Span): Place {
    const { line, column } = locate(text, start, end);
    return { file: this.workspace.shown(path) || ".", line, column: column + 1 };
  }
}

function findingOf(
  { severity, message, hint }: Problem,
  place: Place,
  redact: (text: string) => string,
): Finding {
  return { ...place, severity, message: redact(message), hint: redact(hint) };
}

/** What kept a file from being checked to its end. */
function obstacle(thrown: unknown): Problem {
  if (thrown instanceof SourceError)
    return error(thrown.span, thrown.message, thrown.hint ?? "Correct this line, and check again.");
  if (thrown instanceof PyException)
    return raised(FILE_START, thrown, "Check that you have permission to read it.");
  // A script's own thread has a far larger stack than this one.
  if (thrown instanceof RangeError) {
    return warning(
      FILE_START,
      "this file was not checked, as one of its statements is too long",
      "It may still run. To have it checked, split its longest chain of 'elif' or of operators.",
    );
  }
  return error(
    FILE_START,
    `this file could not be checked: ${thrown instanceof Error ? thrown.message : thrown}`,
    "This is a fault in lamia, not in your script. Please report it.",
  );
}
