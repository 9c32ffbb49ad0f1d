import type { Log } from "../sessions/log.ts";

/** Writes one line of JSON for each event, which also keeps users' text from acting on a terminal. */
export function jsonLog(write: (line: string) => void = (line) => process.stderr.write(line)): Log {
  const at =
    (level: keyof Log): Log["info"] =>
    (message, details) =>
      write(`${JSON.stringify({ time: new Date().toISOString(), level, message, ...details })}\n`);
  return { info: at("info"), warn: at("warn"), error: at("error") };
}
