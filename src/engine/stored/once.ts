// What `lamia once` needs of the host. The store is loaded late, to keep it out of every other start.
export { ONCE_FOLDER } from "../../host/runs/folders";
export type { KeyStatus, OnceStore } from "../../host/runs/once/store";

export function onceRecords(): Promise<typeof import("../../host/runs/once/store")> {
  return import("../../host/runs/once/store");
}
