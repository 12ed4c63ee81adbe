import type { Answer, Payload, RequestKind } from "../protocol/messages";
import type { TextListener } from "./layer";
import type { Tally } from "./models/tally";
import type { Screen } from "./screen";
import type { Secrets } from "./secrets";

/** The streams of one run. The command passes the process's own. */
export interface Streams {
  stdin: NodeJS.ReadableStream;
  stdout: NodeJS.WritableStream & { isTTY?: boolean };
  stderr: NodeJS.WritableStream & { isTTY?: boolean };
}

export interface HostOptions {
  /** The absolute folder that the run starts in. */
  workingFolder: string;
  /** Absolute. */
  scriptPath: string;
  /** The absolute folder that holds the script. */
  scriptFolder: string;
  /** The environment, with the `.env` files merged in. */
  env: Readonly<Record<string, string>>;
  /** The value of `--config`, made absolute. */
  configPath?: string;
  headed: boolean;
  quiet: boolean;
  streams: Streams;
  /** Makes several runs count against one budget. Whoever passes it shows the closing line. */
  sharedTally?: Tally;
}

/** What the services of one run share. */
export interface RunContext extends HostOptions {
  /** Follows the changes that the script makes to `os.environ`. */
  env: Record<string, string>;
  secrets: Secrets;
  screen: Screen;
  tally: Tally;
  /** Tells the user something on stderr, unless the run is quiet. */
  note(text: string): void;
  /** Like `note`, for what even a quiet run must say: that something may be lost or doubled. */
  warn(text: string): void;
  /** Whether the script has used a family of requests, such as "browser", so far. */
  hasStarted(family: string): boolean;
  /** Lets one service use another, by way of the layers. */
  request<Kind extends RequestKind>(
    kind: Kind,
    payload: Payload<Kind>,
    signal: AbortSignal,
    onText?: TextListener,
  ): Promise<Answer<Kind>>;
}
