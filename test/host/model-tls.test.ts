import { execFileSync, spawnSync } from "node:child_process";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { dialectOf } from "../support/model-dialects";
import { call } from "./model-support";
import { testHost } from "./support";

const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;
const SELF_SIGNED =
  "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out ca.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1";

test.skipIf(!hasOpenssl)(
  "a private certificate is trusted only when the script says so",
  async () => {
    const { place, answer, failure, notes } = testHost();
    execFileSync("openssl", SELF_SIGNED.split(" "), { cwd: place.folder, stdio: "ignore" });
    const identity = { key: place.read("key.pem"), cert: place.read("ca.pem") };
    const reply = JSON.stringify(dialectOf("/").whole({ text: "ok" }));
    const server = https.createServer(identity, (_, response) => response.end(reply));
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    onTestFinished(() => server.close().closeAllConnections());
    const baseUrl = `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const trusting = (caBundle?: string | false) => ({
      ...call(),
      connection: { baseUrl, caBundle },
    });

    expect((await answer("models.complete", trusting(place.path("ca.pem")))).text).toBe("ok");
    expect((await answer("models.complete", trusting(false))).text).toBe("ok");
    expect(notes).toEqual([expect.stringContaining("ca_bundle is False")]);
    expect(await failure("models.complete", trusting())).toContain("TLS certificate");
    expect(await failure("models.complete", trusting(place.path("no.pem")))).toContain("ENOENT");
  },
);
