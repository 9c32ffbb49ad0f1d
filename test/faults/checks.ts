import { expect } from "vitest";
import { KEY } from "../helpers/form.ts";

export const SAVE = `${KEY.ctrl("g")}\r`;

export const roomFlags = (rooms) => rooms.flatMap((room) => ["--room", room]);

export async function killHard(server) {
  server.child.kill("SIGKILL");
  await server.exited;
}

/** Every record, however many pages they take. */
export async function allRecords(server, after = 0) {
  const { records, next } = await server.get(`/api/records?limit=1000&after=${after}`);
  return next === null ? records : [...records, ...(await allRecords(server, next))];
}

/** The process lives and answers, no program has failed, and no seat is left taken. */
export async function expectUnharmed(server) {
  const failures = () =>
    server.stderr.split("\n").filter((line) => /program failed|"level":"error"/.test(line));
  expect(server.child.exitCode, server.stderr).toBe(null);
  const seats = async () =>
    (await server.get("/api/rooms")).rooms.flatMap((room) => room.terminals);
  await expect.poll(seats).toEqual([]);
  expect(failures()).toEqual([]);
}
