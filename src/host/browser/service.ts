import type { BrowserServices, Target } from "../../protocol/browser";
import type { FormServices } from "../../protocol/forms";
import { loadConfig } from "../config/load";
import type { RunContext } from "../run-context";
import type { Service } from "../service";
import { cookieHeader } from "./cookies";
import { fillForm } from "./forms/fill";
import { readForm } from "./forms/questions";
import { unlessFrozen } from "./frozen";
import { explain, keepingPrivate, perform } from "./perform";
import { Sessions } from "./sessions/sessions";
import { Step } from "./step";
import { isChecked, setChecked } from "./steps/checking";
import { listOptions, selectOptions } from "./steps/choosing";
import { download, screenshot, upload } from "./steps/files";
import { navigate, render } from "./steps/navigation";
import { click, hover, press, scrollTo, submit } from "./steps/pointer";
import * as reading from "./steps/reading";
import { typeText } from "./steps/typing";
import type { Purpose } from "./words/candidate";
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

  /** A step that only looks. */
  function question<P extends Target, T>(
    purpose: Purpose,
    work: (step: Step, payload: P) => Promise<T>,
  ): Handler<P, T> {
    return handler(async ({ bench }, payload: P, signal) => {
      const step = await Step.begin(bench, payload, signal, purpose);
      return perform(step, () => unlessFrozen(step, work(step, payload)));
    });
  }

  /** A step that does something, which the page may answer with a dialog. */
  function action<P extends Target, T>(
    purpose: Purpose,
    work: (step: Step, payload: P) => Promise<T>,
  ): Handler<P, T> {
    return longAction(purpose, (step, payload: P) => unlessFrozen(step, work(step, payload)));
  }

  function longAction<P extends Target, T>(
    purpose: Purpose,
    work: (step: Step, payload: P) => Promise<T>,
  ): Handler<P, T> {
    return handler(async ({ bench }, payload: P, signal) => {
      const step = await Step.begin(bench, payload, signal, purpose);
      bench.dialogs.beginAction();
      return perform(step, () => work(step, payload));
    });
  }

  const type = action("type", (at, { text }: Target & { text: string }) => typeText(at, text));

  return {
    handlers: {
      "browser.navigate": handler(async ({ bench, sessions }, { url, timeoutSeconds }, signal) => {
        bench.dialogs.throwIfUnanswered();
        bench.dialogs.beginAction();
        await sessions.explainSwitch(await navigate(bench, url, timeoutSeconds, signal));
        bench.dialogs.throwIfUnanswered();
      }),
      "browser.url": handler(async ({ bench }) => (await bench.currentTab()).page.url()),
      "browser.render": handler(({ bench }, { url }, signal) => render(bench, url, signal)),
      "browser.cookies": handler(async ({ bench }, { url }) =>
        cookieHeader(await bench.profile.cookies(), url),
      ),
      "browser.expectDialog": handler(({ bench }, answer) => bench.dialogs.expect(answer)),

      "browser.click": action("click", click),
      "browser.hover": action("any", hover),
      "browser.scrollTo": action("any", scrollTo),
      "browser.press": action("key", (at, { key }) => press(at, key)),
      "browser.type": handler(({ bench }, payload, signal) =>
        keepingPrivate(bench, payload, () => type(payload, signal)),
      ),
      "browser.select": action("choose", (at, { choices }) => selectOptions(at, choices)),
      "browser.setChecked": action("check", (at, { checked }) => setChecked(at, checked)),
      "browser.submit": action("any", submit),
      "browser.upload": action("upload", (at, { paths }) => upload(at, paths)),
      // A large file takes as long as it takes.
      "browser.download": longAction("click", (at, { folder, name }) => download(at, folder, name)),
      // So does a long form, and these look out for a frozen page field by field.
      "browser.readForm": longAction("any", readForm),
      "browser.fillForm": longAction("any", (at, data) => fillForm(at, data)),
      "browser.screenshot": question("any", (at, { path }) => screenshot(at, path)),

      "browser.waitFor": question("any", (at, { state }) => reading.waitFor(at, state)),
      "browser.text": question("text", reading.readText),
      "browser.html": question("any", reading.readHtml),
      "browser.attribute": question("any", (at, { name }) => reading.readAttribute(at, name)),
      "browser.value": question("value", reading.readValue),
      "browser.options": question("choose", listOptions),
      "browser.inputType": question("value", reading.readInputType),
      "browser.isVisible": question("any", reading.isVisible),
      "browser.isEnabled": question("any", reading.isEnabled),
      "browser.isChecked": question("check", isChecked),
      "browser.element": question("any", reading.getElement),
      "browser.elements": question("any", reading.getElements),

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
