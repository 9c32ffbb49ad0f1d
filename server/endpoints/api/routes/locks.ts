import { Type } from "@sinclair/typebox";
import { MAX_REASON } from "../../../../sessions/records/reasons.ts";
import { knownScreen } from "../lookups.ts";
import { FILTER, filterOf } from "../record-filter.ts";
import { type Api, answers, exactly, NAME, operation } from "../schemas.ts";

const ON_A_SCREEN = { params: exactly({ name: NAME }) };

const CHANGES = [
  {
    verb: "lock",
    action: "locked",
    summary: "Lock a whole screen, or the records that pass the filters",
  },
  {
    verb: "unlock",
    action: "unlocked",
    summary: "Unlock a whole screen, or the records that pass the filters",
  },
] as const;

export function addLockRoutes(api: Api): void {
  api.get(
    "/screens/:name/lock",
    operation("getScreenLock", "Whether a screen is locked as a whole, and takes no records", {
      ...ON_A_SCREEN,
      response: answers(Type.Object({ locked: Type.Boolean() })),
    }),
    async ({ params, gateway }) => ({
      locked: await gateway.locks.isLocked(await knownScreen(gateway, params.name)),
    }),
  );

  for (const { verb, action, summary } of CHANGES) {
    api.post(
      `/screens/:name/${verb}`,
      operation(`${verb}Screen`, summary, {
        ...ON_A_SCREEN,
        querystring: Type.Omit(exactly(FILTER), ["voided"]),
        body: exactly({ reason: Type.String({ maxLength: MAX_REASON }) }),
        response: answers(
          Type.Object({ [action]: Type.Integer({ description: "How many records" }) }),
        ),
      }),
      async ({ params, query, body, gateway }) => {
        const screen = await knownScreen(gateway, params.name);
        return {
          [action]: await gateway.locks.change(action, screen, filterOf(query), body.reason),
        };
      },
    );
  }
}
