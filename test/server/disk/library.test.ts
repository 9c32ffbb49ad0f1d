import { rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openLibrary } from "../../../server/disk/folder-library.ts";
import { openStore } from "../../../server/store/store.ts";
import { temporaryFolder } from "../../helpers/folders.ts";
import { scratchFile } from "../store/scratch-file.ts";

const TEXT = "title: Zoë 一😀\nfields:\n  - { id: name }\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

async function folderOf(files) {
  const folder = temporaryFolder(files);
  const store = await openStore({ file: scratchFile() });
  onTestFinished(() => store.close());
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  return { path: (file) => join(folder, file), log, open: () => openLibrary(folder, store, log) };
}

test("a file saved another way is the same version of its screen", async () => {
  const { path, open } = await folderOf({ "a.yaml": TEXT });
  await open();
  rmSync(path("a.yaml"));
  for (const text of [
    TEXT,
    `\ufeff${TEXT}`,
    TEXT.replaceAll("\n", "\r\n"),
    TEXT.replaceAll("\n", "\r"),
  ]) {
    for (const bytes of [text, utf16(text), utf16(text).swap16()]) {
      writeFileSync(path("a.yml"), bytes);
      expect((await open()).get("a")).toMatchObject({ source: TEXT, version: 1 });
    }
  }
});

test.each([
  [
    "Latin-1",
    Buffer.from("fields:\r\n  - { id: a, label: Zoë }", "latin1"),
    ":2: this line is not valid UTF-8",
  ],
  ["cut UTF-16", utf16(TEXT).subarray(0, -1), ":3: this line is not valid UTF-16"],
  ["a NUL", `${TEXT}#\0`, ":4: this line is not text"],
])("%s is a fault with its line, and other files are served", async (_, bytes, fault) => {
  const { path, open, log } = await folderOf({ "a.yaml": bytes, "b.yaml": TEXT });
  const library = await open();
  expect(library.faultsOf("a")).toEqual([expect.stringContaining(path("a.yaml") + fault)]);
  expect(log.warn).toHaveBeenCalledWith(library.faultsOf("a")[0]);
  expect(library.list()).toMatchObject([{ name: "b" }]);
});

test("twins, odd names and huge files are refused", async () => {
  const files = ["a.yaml", "a.yml", "b?.yaml", "c .yaml", "huge.yaml", "Zoë v1.2.yaml"];
  const { path, open } = await folderOf(Object.fromEntries(files.map((file) => [file, TEXT])));
  truncateSync(path("huge.yaml"), 9_000_000);
  const library = await open();
  expect(library.list()).toMatchObject([{ name: "Zoë v1.2" }]);
  expect(library.faultsOf("a")[0]).toContain("a.yaml and a.yml name the same screen");
  expect(library.faultsOf("b?")[0]).toContain("cannot name a screen");
  expect(library.faultsOf("huge")[0]).toContain("8 MB");
});

test("an earlier version is read back from the store", async () => {
  const { path, open } = await folderOf({ "a.yaml": TEXT });
  await open();
  writeFileSync(path("a.yaml"), "fields: [{ id: other }]");
  const library = await open();
  expect(await library.version("a", 1)).toMatchObject({ version: 1, fields: [{ id: "name" }] });
  expect(await library.version("a", 2)).toBe(library.get("a"));
  expect(await library.version("a", 3)).toBeUndefined();
});
