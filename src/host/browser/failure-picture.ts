// A picture of the page at which a step failed.
import { readdir, rm } from "node:fs/promises";
import path from "node:path";
import type { Page } from "playwright-core";
import { CACHE_FOLDER, CACHE_PARTS } from "../../common/cache-folder";
import { HostError } from "../failure";
import { writeInPrivateFolder } from "../private-files";
import { within } from "./deadline";

const MOST_KEPT = 5;
const PATIENCE_MS = 5000;
const TYPED_INTO =
  "textarea, [contenteditable], input:not([type=checkbox], [type=radio], [type=file], " +
  "[type=submit], [type=button], [type=reset], [type=image], :placeholder-shown)";

/** The same error, with the path of a screenshot. If none can be taken, the error matters more. */
export async function withPicture(
  failure: HostError,
  page: Page,
  workingFolder: string,
): Promise<HostError> {
  const saving = savePicture(page, path.join(workingFolder, CACHE_FOLDER));
  const name = await within(
    PATIENCE_MS,
    saving.catch(() => undefined),
  );
  if (name === undefined) return failure;
  const where = `A picture of the page is in ${path.join(CACHE_FOLDER, name)}`;
  const hint = [failure.hint, where].filter(Boolean).join("\n");
  return new HostError(failure.error, failure.message, hint, failure.reason);
}

async function savePicture(page: Page, cache: string): Promise<string> {
  const picture = await page.screenshot({
    timeout: PATIENCE_MS,
    // People pass such pictures on when they ask for help.
    mask: page.frames().map((frame) => frame.locator(TYPED_INTO)),
    maskColor: "#c8c8c8",
  });
  const name = path.join(
    CACHE_PARTS.failures,
    `${new Date().toISOString().replace(/[:.]/g, "-")}.png`,
  );
  writeInPrivateFolder(cache, name, picture);
  const folder = path.join(cache, CACHE_PARTS.failures);
  const pictures = (await readdir(folder)).filter((each) => each.endsWith(".png")).sort();
  for (const old of pictures.slice(0, -MOST_KEPT))
    await rm(path.join(folder, old), { force: true });
  return name;
}
