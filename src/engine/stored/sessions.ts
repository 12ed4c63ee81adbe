// The saved logins of a folder, as the command line shows them: never a cookie or a token.
import { SessionStore, sessionFile } from "../../host/browser/sessions/store";

export interface SessionSummary {
  /** Absent for a file that cannot be read. */
  details?: { name: string; usedAt: Date; sites: string[] };
  file: string;
  isNamed(name: string): boolean;
  remove(): Promise<void>;
}

export async function savedSessions(workingFolder: string): Promise<SessionSummary[]> {
  const store = new SessionStore(workingFolder);
  return (await store.list()).map(({ file, session }) => {
    const sites = [
      ...(session?.state.cookies ?? []).map(({ domain }) => domain.replace(/^\./, "")),
      ...(session?.state.origins ?? []).map(({ origin }) => new URL(origin).hostname),
    ];
    return {
      details: session && {
        name: session.name,
        usedAt: new Date(session.usedAt),
        sites: [...new Set(sites)],
      },
      file,
      isNamed: (name) => file.startsWith(sessionFile(name)),
      remove: () => store.remove(file),
    };
  });
}
