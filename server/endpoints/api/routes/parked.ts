import { Type } from "@sinclair/typebox";
import { Parking } from "../../../../sessions/records/parking.ts";
import type { Backend } from "../backend.ts";
import { type Api, answers, operation } from "../schemas.ts";

const PARKED = Type.Object({
  id: Type.String(),
  screen: Type.String(),
  operator: Type.String(),
  note: Type.String(),
  parkedAt: Type.String({ format: "date-time" }),
});

export function addParkedRoute(api: Api, backend: Backend): void {
  api.get(
    "/parked",
    operation("listParked", "The forms that are parked and not taken up, oldest first", {
      response: answers(Type.Object({ parked: Type.Array(PARKED) })),
    }),
    async ({ gateway }) => ({
      parked: (await new Parking(backend, gateway.rights.user).list()).map(
        ({ id, screen, operator, note, parkedAt }) => ({
          id,
          screen,
          operator,
          note,
          parkedAt,
        }),
      ),
    }),
  );
}
