import type { ElementId, Target } from "../../protocol/browser";
import { nativeType, PyObject, typeError, type Value } from "../../runtime/core";
import { itemsOf, selectorText, timeoutOf } from "./arguments";

type Optional = Value | undefined;

/** Where a call looks: the whole page for `web`, or the inside of one element. */
export abstract class Scope extends PyObject {
  abstract readonly id: ElementId | null;

  /** For a call that makes sense for the whole page. */
  anyTarget(selectors: readonly Optional[], timeout: number | undefined): Target {
    const given = selectors.filter((selector) => selector !== undefined);
    return {
      scope: this.id,
      selectors: given.flatMap(itemsOf).map(selectorText),
      timeoutSeconds: timeoutOf(timeout),
    };
  }

  /** For a call that needs an element. An element that is given no selector means itself. */
  target(selectors: readonly Optional[], timeout: number | undefined): Target {
    const target = this.anyTarget(selectors, timeout);
    if (target.scope !== null || target.selectors.length > 0) return target;
    throw typeError("this call needs a selector", 'Say which element, as in web.click("#save").');
  }

  /** Sorts out `(selector, value)`, where an element's own call leaves the selector out. */
  selectorAndValue(usage: string, first: Optional, second: Optional): [Optional, Value] {
    if (second !== undefined) return [first, second];
    if (first !== undefined && this.id !== null) return [undefined, first];
    throw typeError(`an argument is missing from ${usage}`, "Pass both, in that order.");
  }
}

export class Web extends Scope {
  readonly id = null;
}

export class WebElement extends Scope {
  constructor(readonly id: ElementId) {
    super();
  }
}

export const webType = nativeType("lamia.Web", Web, { final: true });
export const elementType = nativeType("lamia.WebElement", WebElement, { final: true });
