import { findBrowser } from "../../src/host/browser/executable";
import { type Files, project } from "../support/project";

/** Lets a script print a failure and carry on, so that one browser serves many checks. */
const PRELUDE = `
def attempt(call, *args, **options):
    try:
        call(*args, **options)
        print("no error")
    except Exception as error:
        print(f"{type(error).__name__}: {error}".replace(SITE, ""))
`;

/** The tests use the browser that `npm run setup` found, though their home folder is empty. */
export function browserEnv() {
  return { LAMIA_BROWSER: findBrowser(process.env) ?? "" };
}

export function script(site: string, body: string) {
  return `SITE = "${site}"\n${PRELUDE}\n${body}`;
}

export function browserProject(site: string, body: string, files: Files = {}) {
  return project({ "main.lm": script(site, body), ...files }, browserEnv());
}

export function lines(output: string) {
  return output.trimEnd().split("\n");
}
