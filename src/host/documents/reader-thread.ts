// The entry point of the worker that extracts text.
import { parentPort } from "node:worker_threads";
import { extract, type Job } from "./extract";

parentPort?.on("message", async (job: Job) => parentPort?.postMessage(await extract(job)));
