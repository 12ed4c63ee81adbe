// `Hook(...)` and its events, as scripts write them.
import {
  allocate,
  defineConstructor,
  defineMethods,
  nativeModule,
  nativeType,
  repr,
  strValue,
  typeError,
  type Value,
} from "../../runtime/core";
import { toResultType } from "../types";
import { HOOK_EVENTS, HookEvent, HookFilter } from "./registry";

const eventType = nativeType("lamia.HookEvent", HookEvent, { final: true });
defineMethods(eventType, { "__repr__()": (self) => self.name });

const hookType = nativeType("lamia.Hook", HookFilter, { final: true });
defineMethods(hookType, { "__repr__()": (self) => `Hook(${self.event.name})` });
defineConstructor(
  hookType,
  "Hook(event, type?, *, function?: str | None)",
  (cls, event, type = null, pattern) =>
    allocate(
      cls,
      HookFilter,
      toEvent(event),
      type === null ? undefined : toResultType(checkedType(type)),
      pattern === undefined ? undefined : namePattern(pattern),
    ),
);

function toEvent(written: Value): HookEvent {
  const event = HOOK_EVENTS.find((each) => each === written || each.name === strValue(written));
  if (event !== undefined) return event;
  throw typeError(
    `${repr(written)} is not an event that a hook can have`,
    `Write ${HOOK_EVENTS.map(({ name }) => `Hook(${name})`).join(" or ")}.`,
  );
}

function checkedType(written: Value): Value {
  if (strValue(written) === undefined) return written;
  throw typeError(
    `${repr(written)} is not a type`,
    `To choose functions by name, write function=${repr(written)}.`,
  );
}

/** `*` stands for any text, and `?` for one character. */
function namePattern(pattern: string): RegExp {
  const literal = pattern.replace(/[.+^${}()|[\]\\]/g, "\\$&");
  return new RegExp(`^${literal.replaceAll("?", ".").replaceAll("*", ".*")}$`, "u");
}

export default nativeModule("lamia.hooks", {
  Hook: hookType,
  ...Object.fromEntries(HOOK_EVENTS.map((event) => [event.name, event])),
});
