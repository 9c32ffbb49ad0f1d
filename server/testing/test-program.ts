import { lineText } from "../../screens/grid/cells.ts";
import { USUAL_TERMINAL } from "../../screens/grid/geometry.ts";
import type { Picture } from "../../screens/grid/grid.ts";
import type { Key, KeyName } from "../../screens/keys/key.ts";
import type { Plot } from "../../screens/plots/plot.ts";
import { ProgramRoom } from "../../sessions/programs/program-room.ts";
import type { Program } from "../../sessions/programs/room.ts";
import type { Attributes, Role } from "../../sessions/role.ts";
import { routeKeys } from "../../sessions/rooms/commands.ts";
import { LiveRoom } from "../../sessions/rooms/live-room.ts";
import { openRoom } from "../../sessions/rooms/open-room.ts";
import { statusText } from "../../sessions/rooms/status-line.ts";
import { Run } from "../../sessions/run/run.ts";
import type { SavedRecord } from "../../sessions/storage/records.ts";
import { KeyDecoder } from "../../sessions/terminals/key-decoder.ts";
import type { Link } from "../../sessions/terminals/link.ts";
import { memoryServices } from "./memory-services.ts";

export interface TestOptions {
  /** The text of screen files, by name. */
  readonly screens?: Readonly<Record<string, string>>;
  /** The names of the operators at terminals 0, 1 and so on. Default: one operator, `test`. */
  readonly operators?: readonly string[];
  /** The role of every operator. Default: `operator`. */
  readonly role?: Role;
  /** The attributes of each operator, which access rules read. */
  readonly attributes?: readonly Attributes[];
  /** The language of each operator's terminal. Default: each screen's own language. */
  readonly languages?: readonly string[];
  /** The terminals' size, including the status line. Default 80×24. */
  readonly cols?: number;
  readonly rows?: number;
}

/**
 * A program that runs as it would on a server, but with no socket and no disk. If the program
 * throws, the call that was driving it rejects.
 */
export interface ProgramTest {
  /**
   * Types at the terminal that has control, and waits until the program reads again. Use `\r` for
   * Enter.
   */
  type(text: string): Promise<void>;
  press(...keys: KeyName[]): Promise<void>;
  /**
   * Returns the picture's rows, in the language of `terminal` or else of the terminal that has
   * control. Row 1 is `lines()[0]`.
   */
  lines(terminal?: number): string[];
  text(terminal?: number): string;
  /** Returns the cursor's row and column, counted from 1. */
  cursor(): { row: number; col: number };
  status(terminal: number): string;
  control(): number | null;
  plot(): Plot | undefined;
  printout(): string;
  /** The text of a screen's file. */
  screen(name: string): string | undefined;
  readonly records: readonly SavedRecord[];
  /** Stops the program. A program that reads with a time-out would otherwise keep running. */
  close(): Promise<void>;
}

const NOWHERE: Link = {
  transport: "websocket",
  write: () => {},
  close: () => {},
  isBehind: () => true,
};

/** Starts a program, and resolves once it waits for its first key or has ended. */
export async function testProgram(
  program: Program,
  options: TestOptions = {},
): Promise<ProgramTest> {
  const { screens = {}, operators = ["test"], role = "operator" } = options;
  const { cols = USUAL_TERMINAL.cols, rows = USUAL_TERMINAL.rows } = options;
  const records: SavedRecord[] = [];
  const services = await memoryServices(screens, records);
  const live = new LiveRoom("main", services.log);
  const room = openRoom(live);
  for (const [at, operator] of operators.entries()) {
    const languages = options.languages?.slice(at, at + 1);
    room.join(NOWHERE, {
      operator,
      role,
      attributes: options.attributes?.[at],
      languages,
      size: { cols, rows },
    });
  }
  const run = new Run(live, services);
  const running = Promise.race([run.fault, (async () => program(new ProgramRoom(run)))()]);
  running.catch(() => run.end());
  const settled = (): Promise<void> => Promise.race([run.fault, running, live.loop.settled()]);
  const send = (keys: readonly Key[]): Promise<void> => {
    const { holder } = live.seating;
    live.loop.keys.endBurst();
    if (holder) live.loop.post(() => routeKeys(live, holder, keys));
    return settled();
  };
  const picture = (terminal?: number): Picture => {
    const member = terminal === undefined ? live.seating.holder : live.seating.occupant(terminal);
    return (member ? live.compositorFor(member) : live.compositor).picture(
      { cols, rows: rows - 1 },
      true,
      undefined,
      member?.terminal.locale,
    );
  };
  const lines = (terminal?: number): string[] => picture(terminal).lines.map(lineText);
  await settled();

  return {
    type(text: string): Promise<void> {
      const decoder = new KeyDecoder();
      return send([...decoder.push(text), ...decoder.giveUp()]);
    },
    press: (...names) => send(names.map((name) => ({ name }))),
    lines,
    text: (terminal) => lines(terminal).join("\n").trimEnd(),
    cursor: () => ({ row: picture().cursor.row + 1, col: picture().cursor.col + 1 }),
    status: (terminal) => statusText(live.seating.occupant(terminal), live, cols - 1),
    control: () => live.summary().control,
    plot: room.plot,
    printout: room.printout,
    screen: (name) => services.catalog.get(name)?.source,
    records,
    async close(): Promise<void> {
      await run.end();
      live.close("The test has ended.");
    },
  };
}
