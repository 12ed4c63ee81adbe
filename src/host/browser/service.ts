import type { BrowserServices, Target } from "../../protocol/browser";
import type { FormServices } from "../../protocol/forms";
import { loadConfig } from "../config/load";
import { HostError } from "../failure";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { cookieHeader } from "./cookies";
import { isClosed, reasonOf } from "./faults";
import { fillForm } from "./forms/fill";
import { readForm } from "./forms/questions";
import { unlessFrozen } from "./frozen";
import { Sessions } from "./sessions/sessions";
import { Step } from "./step";
import { isChecked, setChecked } from "./steps/checking";
import { listOptions, selectOptions } from "./steps/choosing";
import { download, screenshot, upload } from "./steps/files";
import { navigate, render } from "./steps/navigation";
import { click, hover, press, scrollTo, submit } from "./steps/pointer";
import * as reading from "./steps/reading";
import { typeText } from "./steps/typing";
import { Workbench } from "./workbench";

interface Parts {
  bench: Workbench;
  sessions: Sessions;
}

/** The protocol answers null where a function returns nothing. */
type Reply<T> = [T] extends [string | number | boolean | object | null] ? T : null;
type Handler<P, T> = (payload: P, signal: AbortSignal) => Promise<Reply<T>>;

export function browserService(
  run: RunContext,
): Service<keyof BrowserServices | keyof FormServices> {
  let started: Promise<Parts> | undefined;

  function handler<P, T>(
    work: (parts: Parts, payload: P, signal: AbortSignal) => T | Promise<T>,
  ): Handler<P, T> {
    return async (payload, signal) => {
      started ??= start(run);
      const parts = await started;
      try {
        return ((await work(parts, payload, signal)) ?? null) as Reply<T>;
      } catch (error) {
        throw explain(error);
      }
    };
  }

  function step<P extends Target, T>(work: (step: Step, payload: P) => Promise<T>): Handler<P, T> {
    return handler(async ({ bench }, payload: P, signal) => {
      const current = await Step.begin(bench, payload, signal);
      return unlessFrozen(current, work(current, payload));
    });
  }

  return {
    handlers: {
      "browser.navigate": handler(async ({ bench, sessions }, { url, timeoutSeconds }, signal) => {
        await sessions.explainSwitch(await navigate(bench, url, timeoutSeconds, signal));
      }),
      "browser.url": handler(async ({ bench }) => (await bench.currentTab()).page.url()),
      "browser.render": handler(({ bench }, { url }, signal) => render(bench, url, signal)),
      "browser.cookies": handler(async ({ bench }, { url }) =>
        cookieHeader(await bench.profile.cookies(), url),
      ),

      "browser.click": step(click),
      "browser.hover": step(hover),
      "browser.scrollTo": step(scrollTo),
      "browser.press": step((at, { key }) => press(at, key)),
      "browser.type": step((at, { text }) => typeText(at, text)),
      "browser.select": step((at, { choices }) => selectOptions(at, choices)),
      "browser.setChecked": step((at, { checked }) => setChecked(at, checked)),
      "browser.submit": step(submit),
      "browser.upload": step((at, { paths }) => upload(at, paths)),
      // A large file takes as long as it takes.
      "browser.download": handler(async ({ bench }, payload, signal) =>
        download(await Step.begin(bench, payload, signal), payload.folder, payload.name),
      ),
      "browser.screenshot": step((at, { path }) => screenshot(at, path)),

      // A long form takes as long as it takes, so these look out for a frozen page field by field.
      "browser.readForm": handler(async ({ bench }, payload, signal) =>
        readForm(await Step.begin(bench, payload, signal)),
      ),
      "browser.fillForm": handler(async ({ bench }, payload, signal) =>
        fillForm(await Step.begin(bench, payload, signal), payload),
      ),

      "browser.waitFor": step((at, { state }) => reading.waitFor(at, state)),
      "browser.text": step(reading.readText),
      "browser.html": step(reading.readHtml),
      "browser.attribute": step((at, { name }) => reading.readAttribute(at, name)),
      "browser.value": step(reading.readValue),
      "browser.options": step(listOptions),
      "browser.inputType": step(reading.readInputType),
      "browser.isVisible": step(reading.isVisible),
      "browser.isEnabled": step(reading.isEnabled),
      "browser.isChecked": step(isChecked),
      "browser.element": step(reading.getElement),
      "browser.elements": step(reading.getElements),

      "browser.restoreSession": handler(({ sessions }, { name, url }, signal) =>
        sessions.restore(name, url, signal),
      ),
      "browser.keepSession": handler(({ sessions }) => sessions.keep()),
      "browser.beginLogin": handler(({ sessions }, { objection }) => sessions.begin(objection)),
      "browser.awaitLogin": handler(({ sessions }, { objection }, signal) =>
        sessions.awaitLogin(objection, signal),
      ),
      "browser.endLogin": handler(({ sessions }, { save }) => sessions.end(save)),
    },

    async close(): Promise<void> {
      const parts = await started?.catch(() => undefined);
      await parts?.sessions.saveAll();
      await parts?.bench.close();
    },
  };
}

async function start(run: RunContext): Promise<Parts> {
  const bench = new Workbench(run, (await loadConfig(run)).web);
  return { bench, sessions: new Sessions(bench) };
}

/** Playwright's own errors carry a log of the call, which may hold typed text. */
function explain(error: unknown): HostError {
  if (error instanceof HostError) return error;
  if (isClosed(error)) {
    return new HostError(
      "LamiaError",
      "the browser or its tab was closed while the script was using it",
      "Leave the window open until the script ends, and run it again.",
    );
  }
  return new HostError(
    "LamiaError",
    `the browser could not do this step: ${reasonOf(error)}`,
    "Run with --headed to watch what the page does.",
  );
}
