import ssh2 from "ssh2";

/** About one in 250 of the keys that ssh2 generates does not parse, so each is tried first. */
export function newHostKey(): string {
  for (;;) {
    const key = ssh2.utils.generateKeyPairSync("ed25519").private;
    if (!(ssh2.utils.parseKey(key) instanceof Error)) return key;
  }
}
