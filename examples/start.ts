// `npm start`: runs an example, with its sample replies and its practice site if it has them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { careers, PASSWORD } from "./practice-site/careers";
import { type Handler, serve } from "./practice-site/serve";
import { shop } from "./practice-site/shop";
import { workshops } from "./practice-site/workshops";

interface Example {
  script: string;
  site?: Handler;
  /** It finds its own files, and so runs in the working folder, with the `.env` that is there. */
  runsAnywhere?: boolean;
}

const DEFAULT_EXAMPLE = "job-application";
/** By the name of its folder. */
const EXAMPLES = new Map<string, Example>([
  [DEFAULT_EXAMPLE, { script: "apply.lm", site: careers, runsAnywhere: true }],
  ["invoices", { script: "invoices.lm" }],
  ["price-watcher", { script: "watch.lm", site: shop }],
  ["sign-ups", { script: "sign_up.lm", site: workshops }],
  ["classifier", { script: "classify.lm" }],
  ["agent", { script: "help_desk.lm" }],
  ["compiled-function", { script: "quote.lm" }],
]);

const COMMAND = path.join(__dirname, "../dist/lamia.js");
const FLAGS = ["--real-model", "--headed"];
/** A proxy could not reach the practice site. */
const PROXY_VARIABLE = /_PROXY$/i;

function wrongUsage(problem: string): number {
  console.error(`${problem} Usage: npm start -- [EXAMPLE] [--real-model] [--headed]`);
  console.error(`The examples are ${[...EXAMPLES.keys()].join(", ")}.`);
  return 2;
}

async function start(args: string[]): Promise<number> {
  const isNamed = args.length > 0 && !args[0].startsWith("-");
  const [name, ...flags] = isNamed ? args : [DEFAULT_EXAMPLE, ...args];
  const example = EXAMPLES.get(name);
  if (!example) return wrongUsage(`There is no example ${name}.`);
  const unknown = flags.find((flag) => !FLAGS.includes(flag));
  if (unknown) return wrongUsage(`There is no option ${unknown}.`);

  const folder = path.join(__dirname, name);
  const cwd = example.runsAnywhere ? "." : folder;
  const recording = path.join(folder, "sample-recording.json");
  const options = flags.includes("--headed") ? ["--headed"] : [];
  let env = withoutProxies(process.env);
  if (!fs.existsSync(recording)) {
    console.log("This example needs no model.\n");
  } else if (flags.includes("--real-model")) {
    console.log(`Asking your own model. Its key goes in ${path.resolve(cwd, ".env")}\n`);
    env = process.env;
  } else {
    console.log("No model is asked: bundled, model-written sample replies stand in for one.");
    console.log(`To use your own model, run: npm start -- ${name} --real-model\n`);
    options.push("--replay", recording);
  }
  if (example.site)
    env = { ...env, PRACTICE_SITE: await serve(example.site), PRACTICE_PASSWORD: PASSWORD };

  const script = path.relative(cwd, path.join(folder, example.script));
  const lamia = spawn(process.execPath, [COMMAND, "run", ...options, script], {
    cwd,
    env,
    stdio: "inherit",
  });
  // Ctrl-C reaches the script too, and the site must stay up while that ends.
  process.on("SIGINT", () => undefined);
  const [status] = await once(lamia, "exit");
  return status ?? 1;
}

function withoutProxies(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !PROXY_VARIABLE.test(name)));
}

start(process.argv.slice(2)).then((status) => process.exit(status));
