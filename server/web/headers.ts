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
        scriptSrc: ["'self'", await importMapHash()],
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

/** An import map can only be inline, so the policy names it by its hash. */
async function importMapHash(): Promise<string> {
  const page = await readFile(TERMINAL_PAGE, "utf8");
  const map = /<script type="importmap">(.*?)<\/script>/s.exec(page)?.[1] ?? "";
  // Browsers hash the parsed text, which has no CR even if the checkout has.
  const hash = createHash("sha256").update(map.replaceAll("\r\n", "\n")).digest("base64");
  return `'sha256-${hash}'`;
}
