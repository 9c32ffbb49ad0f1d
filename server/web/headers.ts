import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { FastifyHelmetOptions } from "@fastify/helmet";
import { TERMINAL_PAGE } from "./assets.ts";

export async function securityHeaders(): Promise<FastifyHelmetOptions> {
  return {
    contentSecurityPolicy: {
      // The defaults include upgrade-insecure-requests, which breaks the page over plain HTTP.
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        scriptSrc: ["'self'", ...(await inlineScriptHashes())],
        // xterm.js writes its colours and cell sizes into style elements, and takes no nonce.
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'"],
        connectSrc: ["'self'"],
        baseUri: ["'none'"],
        // Script sends the sign-in form. Should it not load, no password may end up in a URL.
        formAction: ["'none'"],
        frameAncestors: ["'none'"],
      },
    },
    // Whether a whole host is HTTPS only is for the proxy that holds its certificate to say.
    strictTransportSecurity: false,
    xFrameOptions: { action: "deny" },
  };
}

/** The import map and the check of the page's path can only be inline, so hashes name them. */
async function inlineScriptHashes(): Promise<string[]> {
  // Browsers hash the parsed text, which has no CR even if the checkout has.
  const page = (await readFile(TERMINAL_PAGE, "utf8")).replaceAll("\r\n", "\n");
  return Array.from(
    page.matchAll(/<script(?: type="importmap")?>(.*?)<\/script>/gs),
    ([, script = ""]) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  );
}
