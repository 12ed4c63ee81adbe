// Compiles one spec. Whatever can fail for free is tried before a model is paid.
import { readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { counted } from "../../common/counted";
import type { Host } from "../../host/host";
import { STANDARD_MODULES } from "../../stdlib";
import { Assistant, say } from "./assistant";
import { type Candidate, candidateFrom } from "./candidate";
import { Examiner } from "./examiner";
import { type Example, readExample } from "./examples";
import { textOf } from "./files";
import { preambleOf, testFileOf } from "./output";
import { Problem } from "./problem";
import { exampleText, MOST_PAGE_CHARACTERS, writingPrompt } from "./prompts";
import { checkLabels, fetchPage, isPage, type References, readDatabase } from "./references";
import { CUT_OFF, Search } from "./search";
import { readSpec, type Spec } from "./spec";
import { digest, stamped } from "./stamp";
import { Target } from "./target";
import { translate, type WordedExample } from "./worded-examples";

export interface CompilationOptions {
  /** Absolute. */
  specPath: string;
  attempts: number;
  parallel: number;
  /** The time that a candidate has for each example. */
  seconds: number;
  /** One reply is saved without running it. */
  isQuick: boolean;
  savesStats: boolean;
  /** Compiles an unchanged spec, and replaces files that the user has written. */
  force: boolean;
  debug: boolean;
  signal: AbortSignal;
}

export class Compilation {
  private readonly startedAt = performance.now();
  private readonly spec: Spec;
  private readonly specName: string;
  private readonly moduleName: string;
  private readonly code: Target;
  private readonly tests: Target;
  private readonly assistant: Assistant;

  constructor(
    private readonly options: CompilationOptions,
    private readonly host: Host,
  ) {
    const { dir, name, base } = parse(options.specPath);
    checkModuleName(name, base);
    this.specName = base;
    this.moduleName = name;
    this.spec = readSpec(options.specPath, textOf(readFileSync(options.specPath)));
    this.code = new Target(join(dir, `${name}.lm`));
    this.tests = new Target(join(dir, `test_${name}.lm`));
    this.assistant = new Assistant(host, options.signal, (title, text) => this.trace(title, text));
  }

  async run(): Promise<void> {
    const { spec, code, tests, options } = this;
    checkLabels(spec.links);
    const { examples, worded } = readExamples(spec);
    const databases = await Promise.all(spec.links.filter((at) => !isPage(at)).map(readDatabase));
    const source = sourceDigest(spec, databases);
    for (const target of [code, tests]) target.checkWritable(options.force);
    const current = code.stamp?.source === source && !options.force ? code.stamp : undefined;
    if (current && tests.stamp?.source === source && (current.isTested || options.isQuick))
      return this.tell(`${code.name} is up to date.`);

    const references = { databases, pages: await this.fetchPages() };
    const draft = current?.body.replace(preambleOf(spec), "");
    if (options.isQuick) {
      const program = current?.body ?? (await this.writeQuickly(examples, references));
      for (const { line } of worded)
        this.host.run.note(
          `${this.specName}:${line.number} is in words, so -q makes no test of it`,
        );
      const saved = this.save(program, examples, source);
      return this.tell(`Wrote ${saved}. No example was run: check it with 'lamia test'.`);
    }

    const examiner = new Examiner(spec, references, {
      fileName: code.name,
      seconds: options.seconds,
    });
    await examiner.checkExamples(examples, options.signal);
    const all = [...examples, ...(await this.translated(worded, examiner))];
    all.sort((a, b) => a.line.number - b.line.number);
    const program = await this.search(all, references, examiner, draft);
    const saved = this.save(program, all, source);
    this.tell(`Wrote ${saved}. ${counted(all.length, "example")} passed.`);
  }

  private async fetchPages(): Promise<References["pages"]> {
    const links = this.spec.links.filter(isPage);
    const pages = await Promise.all(links.map((link) => fetchPage(link, this.assistant)));
    for (const { link } of pages.filter(({ text }) => text.length > MOST_PAGE_CHARACTERS))
      this.host.run.note(`[${link.label}] is long, so the model sees only its start`);
    return pages;
  }

  private async translated(worded: WordedExample[], examiner: Examiner): Promise<Example[]> {
    const examples = await translate(worded, this.spec, this.assistant);
    for (const example of examples) {
      const { number, text } = example.line;
      this.tell(`${this.specName}:${number}: ${text}\n  is read as: ${exampleText(example)}`);
    }
    if (examples.length > 0) await examiner.checkExamples(examples, this.options.signal);
    return examples;
  }

  private async writeQuickly(examples: Example[], references: References): Promise<string> {
    const prompt = writingPrompt(this.spec, examples, references);
    const { text, cutOff } = await this.assistant.ask([say("user", prompt)]);
    this.reportStats({ attempts: 1, candidates: 1, repairs: 0 });
    const candidate = cutOff ? { objections: [CUT_OFF] } : candidateFrom(text, this.spec);
    if ("program" in candidate) return candidate.program;
    throw failure(candidate.objections, "Leave out -q, so that the model can repair its code.");
  }

  private async search(
    examples: Example[],
    references: References,
    examiner: Examiner,
    draft: string | undefined,
  ): Promise<string> {
    const examine = async (reply: string, signal: AbortSignal): Promise<Candidate> => {
      const candidate = candidateFrom(reply, this.spec);
      if (!("program" in candidate)) return candidate;
      const objections = await examiner.failuresOf(candidate.program, examples, signal);
      return objections.length > 0 ? { objections } : candidate;
    };
    const { attempts, parallel, signal } = this.options;
    const prompt = writingPrompt(this.spec, examples, references);
    const { note } = this.host.run;
    const search = new Search({ prompt, attempts, parallel, examine, note }, this.assistant);
    const program = await search.run(draft, signal).finally(() => this.reportStats(search));
    if (program !== undefined) return program;
    throw failure(
      search.objections,
      "Check that the examples agree with the description, and say more in it. Then try again, perhaps with -a 3 or a stronger model.",
    );
  }

  private save(program: string, examples: Example[], source: string): string {
    const write = (target: Target, body: string): string =>
      target.write(stamped({ source, body, isTested: !this.options.isQuick }, this.specName));
    try {
      const tests = testFileOf(this.spec, examples, this.moduleName);
      return `${write(this.code, program)} and ${write(this.tests, tests)}`;
    } catch (thrown) {
      this.tell(`The code has been paid for, so here it is:\n${program}`);
      throw thrown;
    }
  }

  private reportStats(counts: Pick<Search, "attempts" | "candidates" | "repairs">): void {
    const stats = [
      counted(counts.attempts, "attempt"),
      counted(counts.candidates, "candidate"),
      counted(counts.repairs, "repair"),
      `${((performance.now() - this.startedAt) / 1000).toFixed(1)} s`,
    ];
    const { note, tally } = this.host.run;
    if (!this.options.savesStats) {
      note(stats.join(", "));
      return;
    }
    const name = `${this.moduleName}.stats.md`;
    const lines = [...stats, ...(tally.calls > 0 ? [tally.summary()] : [])];
    const text = `# Compiling ${this.specName}\n\n${lines.map((line) => `- ${line}\n`).join("")}`;
    try {
      writeFileSync(join(parse(this.options.specPath).dir, name), text);
    } catch {
      note(`${name} could not be written: ${stats.join(", ")}`);
    }
  }

  private tell(text: string): void {
    const { streams, secrets } = this.host.run;
    streams.stdout.write(`${secrets.redact(text)}\n`);
  }

  private trace(title: string, text: string): void {
    if (this.options.debug) this.host.run.note(`${title}:\n${text}\n`);
  }
}

function checkModuleName(name: string, fileName: string): void {
  const isTaken = Object.hasOwn(STANDARD_MODULES, name) || /^(?:sqlite3|lamia|hooks)$/.test(name);
  if (!isTaken && !name.includes(".")) return;
  throw new Problem(
    "SpecError",
    isTaken ? `${name}.lm would be taken for the module '${name}'` : `${name} has a dot in it`,
    `Rename ${fileName}, for instance to my_${name.replaceAll(".", "_")}.mrsh.`,
  );
}

function readExamples(spec: Spec): { examples: Example[]; worded: WordedExample[] } {
  const examples: Example[] = [];
  const worded: WordedExample[] = [];
  for (const { name: functionName, examples: lines } of spec.functions) {
    for (const line of lines) {
      const example = readExample(line, functionName, spec);
      if (example === undefined) worded.push({ functionName, line });
      else examples.push(example);
    }
  }
  return { examples, worded };
}

/** New rows in a database or a CSV file, a changed page and moved lines change nothing. */
function sourceDigest(spec: Spec, databases: References["databases"]): string {
  const { introduction, types, functions, links } = spec;
  return digest(
    JSON.stringify([
      introduction,
      types.map(({ name, fields }) => [name, fields]),
      functions.map((each) => [
        each.declaration,
        each.description,
        each.examples.map(({ text }) => text),
      ]),
      links.map(({ label, target, title }) => [label, target, title]),
      databases.map(({ schema }) => schema),
    ]),
  );
}

function failure(objections: string[], hint: string): Problem {
  const message = "the model's code was not accepted, so nothing was written. Its last try:";
  return new Problem("CompileError", [message, ...objections].join("\n\n"), hint);
}
