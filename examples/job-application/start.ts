// `npm start`: serves the practice site, and runs apply.lm against it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { practiceSite } from "./practice-site";
import { serve } from "./serve";

const COMMAND = path.join(__dirname, "../../dist/lamia.js");
const FLAGS = ["--real-model", "--headed"];
/** A proxy could not reach the practice site. */
const PROXY_VARIABLE = /_PROXY$/i;

async function start(flags: string[]): Promise<number> {
  const unknown = flags.find((flag) => !FLAGS.includes(flag));
  if (unknown) {
    console.error(`There is no option ${unknown}. Usage: npm start -- [--real-model] [--headed]`);
    return 2;
  }
  const options = flags.includes("--headed") ? ["--headed"] : [];
  let env = process.env;
  if (flags.includes("--real-model")) {
    console.log("Asking your configured model.\n");
  } else {
    console.log("No model is asked: a bundled, model-written sample reply stands in for one.");
    console.log("To use your own model, run: npm start -- --real-model\n");
    const others = Object.entries(env).filter(([name]) => !PROXY_VARIABLE.test(name));
    env = Object.fromEntries(others);
    options.push("--replay", path.join(__dirname, "sample-recording.json"));
  }
  const script = path.relative(".", path.join(__dirname, "apply.lm"));
  const lamia = spawn(process.execPath, [COMMAND, "run", ...options, script], {
    env: { ...env, PRACTICE_SITE: await serve(practiceSite) },
    stdio: "inherit",
  });
  // Ctrl-C reaches the script too, and the site must stay up while that ends.
  process.on("SIGINT", () => undefined);
  const [status] = await once(lamia, "exit");
  return status ?? 1;
}

start(process.argv.slice(2)).then((status) => process.exit(status));
