// The calls of `web`, which its elements share.
import { basename, dirname } from "node:path";
import type { ElementState } from "../../protocol/browser";
import {
  asPath,
  asString,
  defineMethods,
  didYouMean,
  PyList,
  type PyType,
  strValue,
  type Value,
  valueError,
} from "../../runtime/core";
import { disk } from "../../runtime/system/disk";
import { request } from "../../runtime/system/effects";
import { entryText, fullPath, isFileFirst, itemsOf, timeoutOf } from "./arguments";
import { defineFormCalls } from "./forms";
import type * as InputTypes from "./input-type";
import { elementType, type Scope, Web, WebElement, webType } from "./scope";

const STATES: ReadonlyMap<string, ElementState> = new Map([
  ["visible", "visible"],
  ["hidden", "hidden"],
  ["present", "attached"],
  ["attached", "attached"],
  ["detached", "detached"],
  ["enabled", "enabled"],
  ["clickable", "enabled"],
]);

function defineSteps(type: PyType<Scope>): void {
  defineMethods(type, {
    "navigate(url: str, *, timeout?: float | None)": (_, url, timeout) =>
      request("browser.navigate", { url, timeoutSeconds: timeoutOf(timeout) }),
    "accept_dialog(text?)": (_, text) =>
      request("browser.expectDialog", {
        accept: true,
        text: text === undefined ? null : entryText("accept_dialog", text),
      }),
    "dismiss_dialog()": () => request("browser.expectDialog", { accept: false, text: null }),
    "click(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.click", self.target([first, ...more], timeout)),
    "hover(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.hover", self.target([first, ...more], timeout)),
    "scroll_to(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.scrollTo", self.target([first, ...more], timeout)),
    "check(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.setChecked", { ...self.target([first, ...more], timeout), checked: true }),
    "uncheck(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.setChecked", { ...self.target([first, ...more], timeout), checked: false }),
    "submit_form(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.submit", self.anyTarget([first, ...more], timeout)),
    "type_text(selector?, text?, *fallbacks, timeout?: float | None)": typeText,
    "press(selector?, key?, *fallbacks, timeout?: float | None)": press,
    "select_option(selector?, value?, *fallbacks, timeout?: float | None)": selectOption,
    "upload_file(selector?, path?, *fallbacks, timeout?: float | None)": uploadFile,
    "download(selector?, path?, *fallbacks, timeout?: float | None)": download,
    "wait_for(selector?, state?, *fallbacks, timeout?: float | None)": waitFor,
    "screenshot(path: path, *selectors, timeout?: float | None)": (self, path, within, timeout) =>
      request("browser.screenshot", { ...self.anyTarget(within, timeout), path: fullPath(path) }),
  });
}

function defineQuestions(type: PyType<Scope>): void {
  defineMethods(type, {
    "get_url()": () => request("browser.url", null),
    "get_text(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.text", self.anyTarget([first, ...more], timeout)),
    "get_html(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.html", self.anyTarget([first, ...more], timeout)),
    "get_value(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.value", self.target([first, ...more], timeout)),
    "get_options(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      new PyList(request("browser.options", self.target([first, ...more], timeout))),
    "get_input_type(selector?, *fallbacks, timeout?: float | None)": (
      self,
      first,
      more,
      timeout,
    ) => {
      const { inputTypeMember }: typeof InputTypes = require("./input-type");
      return inputTypeMember(request("browser.inputType", self.target([first, ...more], timeout)));
    },
    "get_attribute(selector?, name?, *fallbacks, timeout?: float | None)": getAttribute,
    "is_visible(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.isVisible", self.target([first, ...more], timeout)),
    "is_enabled(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.isEnabled", self.target([first, ...more], timeout)),
    "is_checked(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      request("browser.isChecked", self.target([first, ...more], timeout)),
    "get_element(selector, *fallbacks, timeout?: float | None)": (self, first, more, timeout) =>
      new WebElement(request("browser.element", self.target([first, ...more], timeout))),
    "get_elements(selector, *fallbacks, timeout?: float | None)": (self, first, more, timeout) => {
      const ids = request("browser.elements", self.target([first, ...more], timeout));
      return new PyList(ids.map((id) => new WebElement(id)));
    },
  });
}

/** A call that takes a value after its selector. */
type WithValue = (
  self: Scope,
  first: Value | undefined,
  second: Value | undefined,
  fallbacks: Value[],
  timeout: number | undefined,
) => Value;

const typeText: WithValue = (self, first, second, fallbacks, timeout) => {
  const [selector, value] = self.selectorAndValue("type_text(selector, text)", first, second);
  const text = entryText("type_text", value);
  return request("browser.type", { ...self.target([selector, ...fallbacks], timeout), text });
};

const press: WithValue = (self, first, second, fallbacks, timeout) => {
  const [selector, key] = second === undefined ? [undefined, first] : [first, second];
  return request("browser.press", {
    ...self.anyTarget([selector, ...fallbacks], timeout),
    key: asString(key ?? null, "press() argument 'key'"),
  });
};

const selectOption: WithValue = (self, first, second, fallbacks, timeout) => {
  const [selector, value] = self.selectorAndValue("select_option(selector, value)", first, second);
  const choices = itemsOf(value).map((choice) => entryText("select_option", choice));
  return request("browser.select", { ...self.target([selector, ...fallbacks], timeout), choices });
};

const uploadFile: WithValue = (self, first, second, fallbacks, timeout) => {
  const [one, other] = self.selectorAndValue("upload_file(selector, path)", first, second);
  const [selector, files] =
    one !== undefined && isFileFirst(one, other) ? [other, one] : [one, other];
  const paths = itemsOf(files).map(fullPath);
  return request("browser.upload", { ...self.target([selector, ...fallbacks], timeout), paths });
};

const download: WithValue = (self, selector, path, fallbacks, timeout) => {
  const written = path === undefined || path === null ? "." : asPath(path);
  const place = fullPath(written);
  const isFolder = /[\\/]$/.test(written) || disk.find(place)?.isDirectory();
  return request("browser.download", {
    ...self.target([selector, ...fallbacks], timeout),
    folder: isFolder ? place : dirname(place),
    name: isFolder ? null : basename(place),
  });
};

const getAttribute: WithValue = (self, first, second, fallbacks, timeout) => {
  const [selector, name] = self.selectorAndValue("get_attribute(selector, name)", first, second);
  return request("browser.attribute", {
    ...self.target([selector, ...fallbacks], timeout),
    name: asString(name, "get_attribute() argument 'name'"),
  });
};

const waitFor: WithValue = (self, first, second, fallbacks, timeout) => {
  const isAboutSelf =
    self.id !== null && second === undefined && STATES.has(strValue(first ?? null) ?? "");
  const [selector, next] = isAboutSelf ? [undefined, first] : [first, second];
  // After the selector comes a state, which is one word, or else the first fallback.
  const word = /^[a-z]+$/i.exec(strValue(next ?? null) ?? "")?.[0];
  const selectors = word === undefined ? [selector, next] : [selector];
  return request("browser.waitFor", {
    ...self.target([...selectors, ...fallbacks], timeout),
    state: stateNamed(word ?? "visible"),
  });
};

function stateNamed(word: string): ElementState {
  const state = STATES.get(word.toLowerCase());
  if (state !== undefined) return state;
  throw valueError(
    `wait_for() knows no state '${word}'`,
    didYouMean(word, STATES.keys()) ?? `Use one of ${[...STATES.keys()].join(", ")}.`,
  );
}

for (const type of [webType, elementType]) {
  defineSteps(type);
  defineQuestions(type);
  defineFormCalls(type);
}

export const web = new Web();
