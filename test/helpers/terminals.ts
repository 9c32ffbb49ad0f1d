import { once } from "node:events";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import ssh2 from "ssh2";
import { onTestFinished } from "vitest";
import WebSocket from "ws";
import { Emulator } from "./emulator.ts";
import { temporaryFolder } from "./folders.ts";
import { run } from "./server.ts";

export async function loginBySsh(server, username, options = {}) {
  const client = new ssh2.Client();
  onTestFinished(() => void client.destroy());
  const { sshPort: port, password } = server;
  await once(client.connect({ host: "127.0.0.1", port, username, password, ...options }), "ready");
  return client.on("error", () => {}).setNoDelay(true);
}

export async function joinBySsh(
  server,
  name,
  { cols = 80, rows = 24, term = "xterm", env, login } = {},
) {
  const client = await loginBySsh(server, name, login);
  const channel = await new Promise((resolve, reject) =>
    client.shell({ cols, rows, term }, { env }, (error, opened) =>
      error ? reject(error) : resolve(opened),
    ),
  );
  const terminal = new Emulator({ cols, rows });
  for (const stream of [channel, channel.stderr])
    stream.on("data", (bytes) => terminal.write(bytes));
  return Object.assign(terminal, {
    client,
    channel,
    exited: new Promise((resolve) => channel.on("close", resolve)),
    type: (keys) => void channel.write(keys),
    leave: () => client.end(),
    resize(size) {
      terminal.xterm.resize(size.cols, size.rows);
      channel.setWindow(size.rows, size.cols, 0, 0);
    },
  });
}

export async function joinByWebSocket(server, name, { cols = 80, rows = 24, ...hello } = {}) {
  const socket = new WebSocket(`${server.http.replace("http", "ws")}/ws`);
  onTestFinished(() => socket.terminate());
  const terminal = new Emulator({ cols, rows });
  const messages = [];
  socket.on("message", (data, binary) =>
    binary ? terminal.write(data) : messages.push(JSON.parse(data)),
  );
  await once(socket, "open");
  socket.send(
    JSON.stringify({ type: "hello", name, password: server.password, cols, rows, ...hello }),
  );
  await once(socket, "message");
  return Object.assign(terminal, {
    socket,
    messages,
    type: (keys) => socket.send(Buffer.from(keys)),
    leave: () => socket.close(),
  });
}

/** Runs an OpenSSH program against the server, with none of the user's own settings. */
export function openSsh(server, args, { command = "ssh", env } = {}) {
  const folder = temporaryFolder({ askpass: `#!/bin/sh\necho ${server.password}\n` });
  chmodSync(join(folder, "askpass"), 0o700);
  const settings = [
    `Port=${server.sshPort}`,
    `UserKnownHostsFile=${join(folder, "hosts")}`,
    "StrictHostKeyChecking=no",
    "LogLevel=ERROR",
  ];
  return run(command, ["-F", "none", ...settings.flatMap((setting) => ["-o", setting]), ...args], {
    env: {
      TERM: "xterm",
      SSH_ASKPASS: join(folder, "askpass"),
      SSH_ASKPASS_REQUIRE: "force",
      ...env,
    },
  });
}

/** Joins with the real `ssh`. Its input is a pipe, so it reports a size of 0×0. */
export function joinByOpenSsh(server, name) {
  const ssh = openSsh(server, ["-tt", "-e", "none", `${name}@127.0.0.1`]);
  const terminal = new Emulator();
  ssh.child.stdout.on("data", (bytes) => terminal.write(bytes));
  return Object.assign(terminal, { ssh, type: (keys) => void ssh.child.stdin.write(keys) });
}

/** Waits until a terminal that is joining has been seated. */
export async function seated(joining) {
  const terminal = await joining;
  await terminal.sees(/Terminal \d/);
  return terminal;
}

/** Picks an item of the menu on show, by its title. */
export async function choose(terminal, title) {
  const item = new RegExp(`(\\d+)\\. ${title}`);
  await terminal.sees(item);
  terminal.type(`${item.exec(terminal.text())[1]}\r`);
}
