import { lineText } from "../../screens/grid/cells.ts";
import type { Picture } from "../../screens/grid/grid.ts";
import type { KeyName } from "../../screens/keys/key.ts";
import type { Plot } from "../../screens/plots/plot.ts";
import { Driver } from "../programs/driver.ts";
import { ProgramRoom } from "../programs/program-room.ts";
import type { Program } from "../programs/room.ts";
import { routeKeys } from "../rooms/commands.ts";
import { LiveRoom } from "../rooms/live-room.ts";
import { statusText } from "../rooms/status-line.ts";
import type { SavedRecord } from "../storage/records.ts";
import { KeyDecoder } from "../terminals/key-decoder.ts";
import type { Link, Role } from "../terminals/link.ts";
import { memoryHost } from "./memory-host.ts";

export interface TestOptions {
  /** The text of screen files, by name. */
  readonly screens?: Readonly<Record<string, string>>;
  /** Who sits at terminals 0, 1 and so on. Default: one operator, `test`. */
  readonly operators?: readonly string[];
  /** The role of them all. Default: `operator`. */
  readonly role?: Role;
  /** The terminals' size, with the status line. Default 80×24. */
  readonly cols?: number;
  readonly rows?: number;
}

/** A program in a room with no sockets and no disk. If it throws, the call that drove it rejects. */
export interface ProgramTest {
  /** Types at the terminal that holds control, `\r` for Enter, and waits until the program reads again. */
  type(text: string): Promise<void>;
  press(...keys: KeyName[]): Promise<void>;
  /** The shared picture, row by row: row 1 is `lines()[0]`. */
  lines(): string[];
  text(): string;
  /** Counted from 1. */
  cursor(): { row: number; col: number };
  status(terminal: number): string;
  control(): number | null;
  plot(): Plot | undefined;
  printout(): string;
  /** The text of a screen's file. */
  screen(name: string): string | undefined;
  readonly records: readonly SavedRecord[];
  /** Stops the program. One that reads with a time-out would otherwise run on. */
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
  const { screens = {}, operators = ["test"], role = "operator", cols = 80, rows = 24 } = options;
  const records: SavedRecord[] = [];
  const host = memoryHost(screens, records);
  const live = new LiveRoom("main", host.log);
  for (const operator of operators) live.join(NOWHERE, { operator, role, size: { cols, rows } });
  const driver = new Driver(live, host);
  const running = (async () => program(new ProgramRoom(driver)))();
  const settled = (): Promise<void> => Promise.race([running, live.keyboard.settled()]);
  const send = async (keys: Parameters<typeof routeKeys>[2]): Promise<void> => {
    live.keyboard.endBurst();
    if (live.seating.holder) routeKeys(live, live.seating.holder, keys);
    await settled();
  };
  const picture = (): Picture => live.stage.picture({ cols, rows: rows - 1 }, true);
  const lines = (): string[] => picture().lines.map(lineText);
  await settled();

  return {
    type(text: string): Promise<void> {
      const decoder = new KeyDecoder();
      return send([...decoder.push(text), ...decoder.giveUp()]);
    },
    press: (...names) => send(names.map((name) => ({ name }))),
    lines,
    text: () => lines().join("\n").trimEnd(),
    cursor: () => ({ row: picture().cursor.row + 1, col: picture().cursor.col + 1 }),
    status: (terminal) => statusText(live.seating.occupant(terminal), live, cols - 1),
    control: () => live.summary().control,
    plot: () => live.plot(),
    printout: () => live.printout(),
    screen: (name) => host.library.get(name)?.source,
    records,
    async close(): Promise<void> {
      await driver.retire();
      live.close("The test has ended.");
    },
  };
}
