// `with files(...)`: the folders in which references are looked up.
import {
  asFloat,
  defineMethods,
  defineValues,
  getAttribute,
  makeFloat,
  nativeType,
  PyObject,
  state,
  valueError,
} from "../../runtime/core";
import type { Template } from "../template";

const USUAL_THRESHOLD = 10;

export class FilesContext extends PyObject {
  /** Absolute paths of folders and single files. */
  constructor(readonly roots: string[]) {
    super();
  }

  /** The lead that the best match needs. A higher threshold makes ambiguity rarer, so it needs less. */
  get margin(): number {
    const threshold = asFloat(getAttribute(this, "AMBIGUITY_THRESHOLD"));
    if (threshold > 0 && Number.isFinite(threshold)) return USUAL_THRESHOLD ** 2 / threshold;
    throw valueError(
      "AMBIGUITY_THRESHOLD must be a number above 0",
      `It is ${USUAL_THRESHOLD} unless you set it. Raise it to accept closer matches.`,
    );
  }
}

export const filesContextType = nativeType("lamia.FilesContext", FilesContext, { hasDict: true });
defineValues(filesContextType, { AMBIGUITY_THRESHOLD: makeFloat(USUAL_THRESHOLD) });

/** The blocks that are open in the running task, innermost first. */
export function openContexts(): readonly FilesContext[] {
  return (state.taskLocals.get(filesContextType) as FilesContext[] | undefined) ?? [];
}

function setOpenContexts(contexts: readonly FilesContext[]): void {
  state.taskLocals = new Map(state.taskLocals).set(filesContextType, contexts);
}

/** The blocks open at the call, then those that were open at the `def`, even if they have ended. */
export function contextsFor(
  { within = [] }: Template,
  definedIn: readonly FilesContext[] = [],
): FilesContext[] {
  const written = within.filter((manager) => manager instanceof FilesContext).reverse();
  return [...new Set([...openContexts(), ...definedIn, ...written])];
}

defineMethods(filesContextType, {
  "__enter__()": (self) => {
    setOpenContexts([self, ...openContexts()]);
    return self;
  },
  "__exit__(*details)": (self) => {
    const index = openContexts().indexOf(self);
    if (index >= 0) setOpenContexts(openContexts().toSpliced(index, 1));
  },
});
