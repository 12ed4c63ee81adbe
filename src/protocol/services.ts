import type { BrowserServices } from "./browser";
import type { CallerServices } from "./caller";
import type { DocumentServices } from "./documents";
import type { FormServices } from "./forms";
import type { HttpServices } from "./http";
import type { ModelServices } from "./models";
import type { ProcessServices } from "./process";
import type { PythonServices } from "./python";
import type { JournalServices, OnceServices } from "./runs";
import type { SettingsServices } from "./settings";
import type { TerminalServices } from "./terminal";
import type { VideoServices } from "./video";

/** Every request that a script can make, as a method from its payload to its answer. */
export interface Services
  extends TerminalServices,
    CallerServices,
    ModelServices,
    ProcessServices,
    SettingsServices,
    PythonServices,
    HttpServices,
    JournalServices,
    OnceServices,
    DocumentServices,
    VideoServices,
    FormServices,
    BrowserServices {}
