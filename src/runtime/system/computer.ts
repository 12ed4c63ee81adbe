// What a script can learn about the computer and its user. A sandbox closes it here.
import { cpus, homedir, hostname, machine, release, tmpdir, userInfo, version } from "node:os";

export const computer = { cpus, homedir, hostname, machine, release, tmpdir, userInfo, version };
