import { expect, test } from "vitest";
import { decodeSource } from "../../src/syntax/decode";

const TEXT = 'print("café 一 😀")\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const bytes = (text: string) => Buffer.from(text, "latin1");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 LE", utf16(TEXT)],
  ["UTF-16 LE with a mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16 BE", utf16(TEXT).swap16()],
  ["UTF-16 BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
])("reads %s", (_name, saved) => {
  expect(decodeSource(saved)).toBe(TEXT);
});

test.each([
  ["# -*- coding: latin-1 -*-\n", "\xe9\x80", "é\x80"],
  ["#!/usr/bin/env lamia\r\n# coding=cp1252\r\n", "\xe9\x80", "é€"],
  ["# coding: koi8_r\n", "\xc4\xc1", "да"],
  ["# coding: shift_jis\n", "\x82\xa0", "あ"],
])("follows %j", (comment, saved, text) => {
  expect(decodeSource(bytes(comment + saved))).toBe(comment + text);
});

test.each([
  ['a = 1\r\nb = "caf\xe9"\r\n', "line 2 has a character that is not valid UTF-8"],
  ["a = 1\n# coding: latin-1\n\xe9", "line 3 has a character that is not valid UTF-8"],
  ["# coding: klingon\n", "unknown encoding: klingon"],
  ["# coding: utf-16\n", "the file is not in utf-16"],
])("refuses %j", (saved, message) => {
  expect(() => decodeSource(bytes(saved))).toThrow(
    expect.objectContaining({ message, hint: expect.stringContaining("Save the file as UTF-8") }),
  );
});

test("an empty file is an empty script", () => {
  expect(decodeSource(new Uint8Array())).toBe("");
});

test.each(["{\\rtf1\\ansi a}", "PK\x03\x04\x14\x00", "\xd0\xcf\x11\xe0\xa1"])(
  "refuses a word processor's %j",
  (saved) => expect(() => decodeSource(bytes(saved))).toThrow("must be plain text"),
);
