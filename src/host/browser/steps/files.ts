// Uploads, downloads and screenshots.
import { constants } from "node:fs";
import { copyFile, mkdir, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Download, FileChooser } from "playwright-core";
import { HostError } from "../../failure";
import { type Element, type Step, TO_ACT, TO_SET } from "../step";
import { click, clickOn } from "./pointer";

export async function upload(step: Step, paths: string[]): Promise<void> {
  await checkFilesExist(paths);
  await step.withElement(TO_SET, async (element) => {
    const input = (await fileInputOf(step, element)) ?? (await openChooser(step, element));
    await attach(step, input, paths);
  });
}

export async function checkFilesExist(paths: string[]): Promise<void> {
  for (const location of paths) {
    if ((await stat(location).catch(() => undefined))?.isFile()) continue;
    const hint = "Check the path. A relative one starts at the working folder.";
    throw new HostError("FileNotFoundError", `there is no file to upload at ${location}`, hint);
  }
}

export async function attach(step: Step, input: Element, paths: string[]): Promise<void> {
  if (paths.length > 1 && (await input.getAttribute("multiple")) === null) {
    const problem = `${step.label} takes one file, not ${paths.length}`;
    throw step.fail("FormError", problem, "Upload them one at a time.");
  }
  const setFiles = (): Promise<void> => input.setInputFiles(paths, step.limits);
  await step.profile.interact(step.tab, setFiles, step.loading());
}

export async function download(step: Step, folder: string, name: string | null): Promise<string> {
  const started: Download[] = [];
  const record = (event: Download): number => started.push(event);
  const context = step.tab.page.context();
  context.on("download", record);
  try {
    await click(step);
    await step.deadline.another(step.deadline.limitMs).until(() => started.length > 0);
  } finally {
    context.off("download", record);
  }
  if (started.length === 0) {
    throw step.fail(
      "ExternalOperationPermanentError",
      `clicking ${step.label} did not start a download`,
      "If it opens the file as a page, fetch its address with http.get(url). " +
        "If the site is slow, wait longer with timeout=.",
    );
  }
  const [file] = started;
  const failure = await file.failure();
  if (failure) {
    const problem = `the download from ${step.label} broke off (${failure})`;
    throw step.fail("ExternalOperationTransientError", problem, "Try it again.");
  }
  const source = await file.path();
  if (name === null) return saveUnderFreeName(source, folder, file.suggestedFilename());
  const location = path.join(folder, name);
  await saving(location, () => copyFile(source, location));
  return location;
}

export async function screenshot(step: Step, location: string): Promise<void> {
  const { limitMs: timeout, signal } = step.loading();
  const options = { type: /\.jpe?g$/i.test(location) ? "jpeg" : "png", timeout, signal } as const;
  const picture = step.namesElement
    ? await step.withElement(TO_ACT, (element) => element.screenshot(options))
    : await step.tab.page.screenshot({ ...options, fullPage: true });
  await saving(location, () => writeFile(location, picture));
}

async function fileInputOf(step: Step, element: Element): Promise<Element | undefined> {
  const own = await element.evaluateHandle((node) => {
    const control = (node as HTMLLabelElement).control ?? node;
    return control.matches("input[type=file]") ? control : null;
  });
  const inputs = (own.asElement() ? [own] : await element.$$("input[type=file]")) as Element[];
  if (inputs.length > 1) throw await step.ambiguous(inputs, "file fields");
  return inputs[0];
}

async function openChooser(step: Step, button: Element): Promise<Element> {
  const opened: FileChooser[] = [];
  const record = (chooser: FileChooser): number => opened.push(chooser);
  const { page } = step.tab;
  page.on("filechooser", record);
  try {
    await clickOn(step, button);
    if (await step.deadline.until(() => opened.length > 0)) return opened[0].element() as Element;
  } finally {
    page.off("filechooser", record);
  }
  throw step.fail(
    "FormError",
    `${step.label} is not a file field, and clicking it did not ask for a file`,
    'Try the selector "input[type=file]", which works even when the field is hidden.',
  );
}

/** A site must not choose a name that replaces a file of the user's, or hides its own. */
async function saveUnderFreeName(source: string, folder: string, wish: string): Promise<string> {
  const { name, ext } = path.parse(path.basename(wish).replace(/^\.+/, "") || "download");
  for (let copies = 0; ; copies++) {
    const location = path.join(folder, copies === 0 ? name + ext : `${name} (${copies})${ext}`);
    if (await stat(location).catch(() => undefined)) continue;
    await saving(location, () => copyFile(source, location, constants.COPYFILE_EXCL));
    return location;
  }
}

async function saving(location: string, write: () => Promise<void>): Promise<void> {
  try {
    await mkdir(path.dirname(location), { recursive: true });
    await write();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new HostError(
      code === "EACCES" || code === "EPERM" ? "PermissionError" : "OSError",
      `${location} could not be written (${code})`,
      "Choose a file in a folder that you may write to, and close any program that has it open.",
    );
  }
}
