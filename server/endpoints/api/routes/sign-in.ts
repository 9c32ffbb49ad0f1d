import { Type } from "@sinclair/typebox";
import { OctetError } from "../../../../screens/errors.ts";
import { isSignInToken } from "../../access/sign-ins.ts";
import { bearerToken } from "../authorization.ts";
import type { Backend } from "../backend.ts";
import { type Api, answers, exactly, operation } from "../schemas.ts";

/** The body limit. It fits the longest name and password that a login accepts, however escaped. */
const MOST_BYTES = 2 ** 15;

const SIGN_IN = Type.Object({
  token: Type.String({ description: "Good only for the routes that the records page uses" }),
  name: Type.String(),
  expiresAt: Type.String(),
});

export function addSignInRoutes(api: Api, { authorize, signIns, log }: Backend): void {
  api.addHook("onRequest", async (_request, reply) => {
    reply.header("cache-control", "no-store");
  });

  api.post(
    "/sign-in",
    {
      bodyLimit: MOST_BYTES,
      ...operation(
        "signIn",
        "Trade a lead's or a supervisor's name and password for a short-lived token",
        {
          security: [],
          body: exactly({ name: Type.String(), password: Type.String() }),
          response: answers(SIGN_IN),
        },
      ),
    },
    async ({ body: { name, password }, ip: address }) => {
      const signIn = await signIns.signIn({ name, address, by: "http" }, password);
      log.info("signed in", { account: signIn.name, address });
      return signIn;
    },
  );

  api.post(
    "/sign-in/token",
    operation("signInWithToken", "Trade an API token for one that can be signed out", {
      response: answers(SIGN_IN),
    }),
    async (request) => {
      const token = bearerToken(request);
      await authorize(token, request.ip);
      const signIn = await signIns.signInWithToken(token);
      log.info("signed in", { token: signIn.name, address: request.ip });
      return signIn;
    },
  );

  api.post(
    "/sign-out",
    operation("signOut", "End the sign-in whose token is sent, on every server", {
      response: {
        204: Type.Null({ description: "Signed out" }),
        default: answers(SIGN_IN).default,
      },
    }),
    async (request, reply) => {
      const token = bearerToken(request);
      if (!isSignInToken(token))
        throw new OctetError("bad-request", "Only a sign-in's token can be signed out.");
      const { name } = await signIns.signOut(token);
      log.info("signed out", { name, address: request.ip });
      return reply.code(204).send(null);
    },
  );
}
