// Runs the real command in a throwaway folder, with a cleared environment.
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { NO_OLLAMA } from "./no-ollama";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const COMMAND = path.join(ROOT, "dist/lamia.js");

export type Files = Record<string, string | Uint8Array>;
export interface RunOptions {
  env?: Record<string, string>;
  input?: string;
}

export class Project {
  private readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "lamia-test-")));
  readonly folder = path.join(this.root, "work");
  readonly home = path.join(this.root, "home");

  constructor(
    files: Files,
    readonly env: Record<string, string> = {},
  ) {
    fs.mkdirSync(this.folder);
    fs.mkdirSync(this.home);
    this.write(files);
  }

  /** All that a process of this project gets. */
  get wholeEnv() {
    const basics = { PATH: process.env.PATH, HOME: this.home, LANG: "C.UTF-8", TZ: "UTC" };
    return { ...basics, ...NO_OLLAMA, ...this.env };
  }

  path(name: string) {
    return path.join(this.folder, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /** Starts the command, for tests that signal it. `finished` is what `run` would give. */
  start(args = ["run", "main.lm"], { env, input = "" }: RunOptions = {}) {
    const child = spawn(process.execPath, [COMMAND, ...args], {
      cwd: this.folder,
      env: { ...this.wholeEnv, ...env },
    });
    child.stdin.on("error", () => {}).end(input);
    const exit = new Promise<number | null>((done) => child.on("close", done));
    const finished = Promise.all([exit, text(child.stdout), text(child.stderr)]).then(
      ([status, stdout, stderr]) => ({ status, stdout, stderr }),
    );
    return { child, finished };
  }

  run(args?: string[], options?: RunOptions) {
    return this.start(args, options).finished;
  }

  remove() {
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** A project that is removed when the current test ends. */
export function project(files: Files, env?: Record<string, string>) {
  const created = new Project(files, env);
  onTestFinished(() => created.remove());
  return created;
}
