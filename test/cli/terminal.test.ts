import { afterEach, expect, it, vi } from "vitest";
import { log, showProgress } from "../../src/cli/terminal.ts";

const { isTTY } = process.stderr;

afterEach(() => {
  process.stderr.isTTY = isTTY;
  vi.restoreAllMocks();
});

function writtenTo(terminal: boolean): string {
  process.stderr.isTTY = terminal;
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  showProgress("1 s");
  showProgress("2 s");
  log("first");
  log("second");
  return write.mock.calls.map(([text]) => text).join("");
}

it("overwrites progress on a terminal, without wrapping, and erases it once before other output", () => {
  expect(writtenTo(true)).toBe("\r\x1b[K\x1b[?7l1 s\x1b[?7h\r\x1b[K\x1b[?7l2 s\x1b[?7h\r\x1b[Kfirst\nsecond\n");
});

it("gives a log a plain line for each", () => {
  expect(writtenTo(false)).toBe("1 s\n2 s\nfirst\nsecond\n");
});
