/** Stands for an element that the host holds on to for the script. */
export type ElementId = number;

/** Says which element a step is about. */
export interface Target {
  /** The element to look inside, or null for the whole page. */
  scope: ElementId | null;
  /** The first selector that matches wins. With none, the target is the scope itself. */
  selectors: string[];
  /** Null for the configured timeout. */
  timeoutSeconds: number | null;
}

export type ElementState = "visible" | "hidden" | "attached" | "detached" | "enabled";

export const INPUT_TYPES = [
  "text",
  "email",
  "password",
  "number",
  "tel",
  "url",
  "search",
  "date",
  "time",
  "datetime-local",
  "month",
  "week",
  "color",
  "range",
  "file",
  "hidden",
  "checkbox",
  "radio",
  "select",
  "textarea",
  "button",
  "unknown",
] as const;
export type InputType = (typeof INPUT_TYPES)[number];

export interface RenderedPage {
  /** The address after redirects. */
  url: string;
  html: string;
}

/** How to answer a page's `confirm` or `prompt` box. A null `text` keeps what a prompt suggests. */
export interface DialogAnswer {
  accept: boolean;
  text: string | null;
}

/** Every path in these requests is absolute. */
export interface PageServices {
  "browser.navigate"(payload: { url: string; timeoutSeconds: number | null }): null;
  "browser.url"(payload: null): string;
  /** For a box that the next action brings up. */
  "browser.expectDialog"(payload: DialogAnswer): null;
  "browser.click"(payload: Target): null;
  "browser.hover"(payload: Target): null;
  "browser.scrollTo"(payload: Target): null;
  /** With neither scope nor selector, the key goes to whatever has the focus. */
  "browser.press"(payload: Target & { key: string }): null;
  "browser.type"(payload: Target & { text: string }): null;
  "browser.select"(payload: Target & { choices: string[] }): null;
  "browser.setChecked"(payload: Target & { checked: boolean }): null;
  "browser.submit"(payload: Target): null;
  "browser.upload"(payload: Target & { paths: string[] }): null;
  /** Gives the path of the saved file. With a null `name`, the site chooses it. */
  "browser.download"(payload: Target & { folder: string; name: string | null }): string;
  "browser.screenshot"(payload: Target & { path: string }): null;
  "browser.waitFor"(payload: Target & { state: ElementState }): null;
  "browser.text"(payload: Target): string;
  "browser.html"(payload: Target): string;
  "browser.attribute"(payload: Target & { name: string }): string | null;
  "browser.value"(payload: Target): string;
  "browser.options"(payload: Target): string[];
  "browser.inputType"(payload: Target): InputType;
  "browser.isVisible"(payload: Target): boolean;
  "browser.isEnabled"(payload: Target): boolean;
  "browser.isChecked"(payload: Target): boolean;
  "browser.element"(payload: Target): ElementId;
  "browser.elements"(payload: Target): ElementId[];
}

/**
 * A `with session(...)` block. The script may hold the session's page against a model of its own,
 * so the host hands that page over and leaves the last word to the script.
 */
export interface SessionServices {
  /** Switches to the session. Null means that no saved login is good; `page` is `url`, opened. */
  "browser.restoreSession"(payload: {
    name: string;
    url: string | null;
  }): { page: RenderedPage | null } | null;
  /** Accepts the restored login. The block is skipped. */
  "browser.keepSession"(payload: null): null;
  /** Starts the block, signed out. `objection` is why the script turned a restored login down. */
  "browser.beginLogin"(payload: { objection: string | null }): null;
  /**
   * Waits until the login has taken, and gives the page at the session's `url`, if it has one.
   * Asked again with an objection to that page, it waits on. Fails with `SessionError` in the end.
   */
  "browser.awaitLogin"(payload: { objection: string | null }): RenderedPage | null;
  "browser.endLogin"(payload: { save: boolean }): null;
}

export interface BrowserServices extends PageServices, SessionServices {
  /** A `Cookie` header for the address, or "". Never starts a browser. */
  "browser.cookies"(payload: { url: string }): string;
  /** Opens the address in a spare tab, and gives the page once its scripts have built it. */
  "browser.render"(payload: { url: string }): RenderedPage;
}
