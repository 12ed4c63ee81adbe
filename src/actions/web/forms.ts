// The calls of `web` and its elements that treat a form as a whole.
import { defineMethods, type PyType, typeError } from "../../runtime/core";
import { request } from "../../runtime/system/effects";
import type * as FormData from "./form-data";
import type * as FormModel from "./form-model";
import type { Scope } from "./scope";

export function defineFormCalls(type: PyType<Scope>): void {
  defineMethods(type, {
    "form_model(selector?, *fallbacks, timeout?: float | None)": (self, first, more, timeout) => {
      const { formModel }: typeof FormModel = require("./form-model");
      return formModel(request("browser.readForm", self.anyTarget([first, ...more], timeout)));
    },
    "fill_form(selector?, data?, *fallbacks, partial?: bool, timeout?: float | None)": (
      self,
      first,
      second,
      fallbacks,
      isPartial = false,
      timeout,
    ) => {
      const [selector, data] = second === undefined ? [undefined, first] : [first, second];
      if (data === undefined) {
        throw typeError(
          "fill_form() needs the answers",
          'Write web.fill_form({"Full name": "Ada"}).',
        );
      }
      const { formData }: typeof FormData = require("./form-data");
      const answers = formData(data, isPartial);
      const target = self.anyTarget([selector, ...fallbacks], timeout);
      return request("browser.fillForm", { ...target, ...answers });
    },
  });
}
