// What people use today: OpenSSH's sshd, with every client attached to one tmux that runs dialog.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { atCleanUp, launch, temporaryFolder } from "./cleanup.mjs";
import { FIELDS, labelOf, WIDTH } from "./form.mjs";
import { SIZE } from "./terminals.mjs";

const TOOLS = ["sshd", "ssh-keygen", "tmux", "dialog"];
/** Debian's sshd needs this empty folder when root runs it. Its service would have made it. */
const PRIVILEGE_FOLDER = "/run/sshd";
/** The clock on the status line would otherwise add bytes that no key caused. */
const TMUX_CONFIG = "set -g status-interval 0\nset -g status-right ''\n";

export function missingTools() {
  return TOOLS.filter((tool) => !pathOf(tool));
}

/** Gives the login for the present user, with a key that lasts only as long as the run. */
export async function startPeer() {
  const folder = temporaryFolder();
  const attach = await startTmux(folder);
  const [hostKey, userKey] = ["host", "user"].map((name) => makeKey(join(folder, name)));
  const { username, uid } = userInfo();
  const port = await freePort();
  const config = join(folder, "sshd_config");
  const settings = [
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey "${hostKey}"`,
    `AuthorizedKeysFile "${userKey}.pub"`,
    `AllowUsers ${username}`,
    "AuthenticationMethods publickey",
    // The private folder is inside one that anyone may write to.
    "StrictModes no",
    "DisableForwarding yes",
    "PermitUserRC no",
    "PidFile none",
    `ForceCommand exec ${attach}`,
  ];
  writeFileSync(config, `${settings.join("\n")}\n`);
  if (uid === 0 && !existsSync(PRIVILEGE_FOLDER)) {
    mkdirSync(PRIVILEGE_FOLDER, { mode: 0o755 });
    atCleanUp(() => rmdirSync(PRIVILEGE_FOLDER));
  }
  await launch(pathOf("sshd"), ["-D", "-e", "-f", config], {
    isReady: (output) => output.includes("Server listening"),
  });
  return { port, username, privateKey: readFileSync(userKey) };
}

/** Gives the command that attaches a client. */
async function startTmux(folder) {
  const [tmux, socket, config] = [pathOf("tmux"), join(folder, "tmux"), join(folder, "tmux.conf")];
  const env = { LANG: "C.UTF-8", HOME: folder };
  writeFileSync(config, TMUX_CONFIG);
  // -D keeps the server in the foreground, as a child that can be ended like any other.
  await launch(tmux, ["-D", "-S", socket, "-f", config], {
    env,
    isReady: () => existsSync(socket),
  });

  const fields = Array.from({ length: FIELDS }, (_, before) => before + 1);
  const rows = fields.flatMap((row) => [labelOf(row), row, 1, "", row, 12, WIDTH, 0]);
  const dialog = [pathOf("dialog"), "--form", "Sample", 16, 60, FIELDS, ...rows];
  const session = ["-N", "-S", socket, "new-session", "-d", "-x", SIZE.cols, "-y", SIZE.rows];
  execFileSync(tmux, [...session, ...dialog].map(String), { env, timeout: 10_000 });
  return `'${tmux}' -u -N -S '${socket}' attach`;
}

function makeKey(file) {
  execFileSync(pathOf("ssh-keygen"), ["-q", "-t", "ecdsa", "-N", "", "-f", file]);
  return file;
}

/** sshd cannot be asked to choose one. */
async function freePort() {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address();
  await once(listener.close(), "close");
  return port;
}

/** sshd has to be run by its full path, and is seldom on an ordinary user's PATH. */
function pathOf(tool) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => resolve(folder, tool)).find((file) => existsSync(file));
}
