// The compiler of `.mrsh` specs. It is loaded on first use.
import type * as SpecCompiler from "./spec-compiler";

export { isCompiled } from "./stamp";

export const compileSpec: typeof SpecCompiler.compileSpec = (options) =>
  (require("./spec-compiler") as typeof SpecCompiler).compileSpec(options);
