// Gives a compilation its host, and shows how it ended.
import { INTERRUPTED } from "../../common/exit-status";
import { openLayers } from "../../host/runs/layers";
import { crashEnding } from "../endings";
import { openHost, type RunSettings, showError } from "../hosting";
import { Compilation, type CompilationOptions } from "./compilation";
import { Problem } from "./problem";

/** Gives the exit status. It never rejects: errors have been shown on stderr by then. */
export async function compileSpec(options: CompilationOptions & RunSettings): Promise<number> {
  const host = openHost(options, options.specPath);
  let status = 0;
  try {
    for (const layer of await openLayers(host.run, options)) host.use(layer);
    await new Compilation(options, host).run();
  } catch (thrown) {
    status = options.signal.aborted ? INTERRUPTED : 1;
    const reports = thrown instanceof Problem ? [thrown.report] : crashEnding(thrown).errors;
    if (status !== INTERRUPTED)
      for (const each of reports) showError(each, "stderr", options, host);
  }
  await host.close(status === 0);
  return status;
}
