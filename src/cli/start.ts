#!/usr/bin/env node
// The first code to run. A thread takes as long to start as the whole command, so both start at once.
import { loadEntry } from "../engine/loading/packs";
import { startThread } from "../engine/thread/start";
import type * as Main from "./main";

const args = process.argv.slice(2);
const looksLikeRun = /^run$|\.\w+$/.test(args[0] ?? "");
const thread = looksLikeRun ? startThread() : undefined;

void loadEntry<typeof Main>("main").main(args, thread);
