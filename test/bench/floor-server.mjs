// The least that a server on ssh2 can do: copy each byte to every channel.
import { generateKeyPairSync } from "node:crypto";
import ssh2 from "ssh2";

const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
const hostKeys = [privateKey.export({ type: "pkcs1", format: "pem" })];
const channels = [];

const server = new ssh2.Server({ hostKeys }, (client) => {
  client.setNoDelay(true);
  client.on("error", () => client.end());
  client.on("authentication", (login) => {
    if (login.method === "password" && login.password === process.env.PASSWORD) login.accept();
    else login.reject(["password"]);
  });
  client.on("session", (accept) => {
    const session = accept();
    session.on("pty", (acceptPty) => acceptPty());
    session.on("shell", (acceptShell) => seat(acceptShell()));
  });
});
server.listen(0, "127.0.0.1", () => console.log(`port ${server.address().port}`));

function seat(channel) {
  channels.push(channel);
  channel.on("data", (bytes) => {
    for (const each of channels) each.write(bytes);
  });
  channel.write("Ready");
}
