// The work of `init`, `doctor` and `schedule`. It is a bundle of its own, which no run has to load.
export { executeSchedule } from "./schedules/verbs";
export { setUpProject } from "./setup/new-project";
export { showReport } from "./setup/report";
export { UsageError } from "./usage-error";
