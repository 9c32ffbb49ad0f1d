import { userInfo } from "node:os";
import { resolve } from "node:path";
import type { RunningServer } from "../serve.ts";

/**
 * How to join and to fetch records, ready to paste. Output that is not a terminal is somebody's
 * log, so there it says where each secret is kept, and a secret from the environment never shows.
 */
export function welcome(server: RunningServer, data: string): string {
  const secret = (variable: string, file: string, value: string): string => {
    if (process.env[variable]) return `$${variable}`;
    return process.stdout.isTTY ? value : `$(cat ${shellWord(resolve(data, file))})`;
  };
  const password = server.password && secret("OCTET_PASSWORD", "password", server.password);
  const token = secret("OCTET_TOKEN", "token", server.token);
  const fragment =
    password && password === server.password ? `#password=${encodeURIComponent(password)}` : "";
  const host = new URL(server.url).hostname.replace(/^\[|\]$/g, "");
  const who = password
    ? "Any name without an account may join with that password."
    : "Only accounts may join: see octet user add.";
  return [
    "Octet is ready.",
    "",
    `  Terminal   ssh -p ${server.ssh.port} ${loginName()}@${host}`,
    `  Browser    ${server.url}/${fragment}`,
    ...(password ? [`  Password   ${password}`] : []),
    `  Records    curl -H "Authorization: Bearer ${token}" ${server.url}/api/records`,
    "",
    `${who} Ctrl-C stops the server.`,
  ].join("\n");
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function loginName(): string {
  try {
    return shellWord(userInfo().username);
  } catch {
    return "operator"; // A container's user may have no name.
  }
}
