import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const OCTET = fileURLToPath(new URL("../../dist/server/cli/main.js", import.meta.url));

/** The built server as a process of its own, on free loopback ports. */
export async function startServer(data, flags = []) {
  const [password, token] = [randomUUID(), randomUUID()];
  const address = ["--host", "127.0.0.1", "--ssh-port", "0", "--http-port", "0"];
  const child = spawn(process.execPath, [OCTET, "serve", "--data", data, ...address, ...flags], {
    env: { OCTET_PASSWORD: password, OCTET_TOKEN: token },
  });
  const exited = once(child, "close");
  let output = "";
  await new Promise((resolve, reject) => {
    const read = (text) => {
      output += text;
      if (output.includes("/api/records")) resolve();
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`The server ended: ${output}`)));
  });
  return {
    pid: child.pid,
    url: /http:\/\/[^/]+/.exec(output)[0],
    sshPort: Number(/ssh -p (\d+)/.exec(output)[1]),
    password,
    token,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
