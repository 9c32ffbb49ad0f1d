import ssh2 from "ssh2";
import { OctetError } from "../../screens/errors.ts";
import { printable } from "../../screens/grid/text.ts";

/** What an SSH client sends: first the key alone, to ask if it would do, and then its proof. */
export interface KeyOffer {
  readonly key: { readonly data: Buffer };
  readonly blob?: Buffer;
  readonly signature?: Buffer;
  readonly hashAlgo?: string;
}

/** The keys in the text of a `.pub` or `authorized_keys` file, each as `TYPE BASE64 COMMENT`. */
export function readPublicKeys(text: string, file: string): string[] {
  if (text.includes("PRIVATE KEY")) {
    throw new OctetError("bad-request", `${file} is a private key. Give its .pub file.`);
  }
  const keys = text.split("\n").flatMap((untrimmed, index) => {
    const line = untrimmed.trim();
    if (line === "" || line.startsWith("#")) return [];
    const key = ssh2.utils.parseKey(line);
    if (key instanceof Error) {
      const expected = "an Ed25519, ECDSA or RSA public key, with no options before it";
      throw new OctetError("bad-request", `${file}:${index + 1}: expected ${expected}.`);
    }
    return `${key.type} ${key.getPublicSSH().toString("base64")} ${printable(key.comment)}`.trim();
  });
  if (keys.length === 0) throw new OctetError("bad-request", `${file} holds no key.`);
  return keys;
}

export function findKey(keys: readonly string[], offer: KeyOffer): string | undefined {
  const offered = offer.key.data.toString("base64");
  return keys.find((line) => line.split(" ")[1] === offered);
}

export function isSignedBy(line: string, { blob, signature, hashAlgo }: KeyOffer): boolean {
  const key = ssh2.utils.parseKey(line);
  if (key instanceof Error || !blob || !signature) return false;
  // Whatever its type says, `verify` may return an Error, which is truthy.
  return key.verify(blob, signature, hashAlgo) === true;
}
