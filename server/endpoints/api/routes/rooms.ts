import { Type } from "@sinclair/typebox";
import { OctetError } from "../../../../screens/errors.ts";
import { quote } from "../../../../screens/text/phrases.ts";
import type { OpenRoom } from "../../../../sessions/terminals/link.ts";
import type { Backend } from "../backend.ts";
import { type Api, answers, exactly, nullable, operation } from "../schemas.ts";

const TERMINAL = Type.Integer({ minimum: 0, maximum: 7 });

const ROOM = Type.Object({
  name: Type.String(),
  screen: nullable(Type.String()),
  control: nullable(TERMINAL),
  owner: Type.Optional(Type.String()),
  activity: Type.Optional(Type.String()),
  terminals: Type.Array(
    Type.Object({
      number: TERMINAL,
      operator: Type.String(),
      transport: Type.Union([Type.Literal("ssh"), Type.Literal("websocket")]),
    }),
  ),
});

const AXIS = Type.Partial(
  Type.Object({
    label: Type.String(),
    unit: Type.String(),
    scale: Type.Union([Type.Literal("linear"), Type.Literal("log")]),
  }),
);

const PLOT = Type.Object({
  title: Type.Optional(Type.String()),
  x: Type.Optional(AXIS),
  y: Type.Optional(AXIS),
  series: Type.Array(
    Type.Object({
      name: Type.Optional(Type.String()),
      type: Type.Optional(Type.Union([Type.Literal("line"), Type.Literal("scatter")])),
      points: Type.Array(Type.Array(nullable(Type.Number()), { minItems: 2, maxItems: 2 })),
    }),
  ),
});

const ONE_ROOM = exactly({ room: Type.String() });

export function addRoomRoutes(api: Api, { rooms }: Backend): void {
  function roomNamed(name: string): OpenRoom {
    const room = rooms.get(name);
    if (!room) throw new OctetError("not-found", `There is no room ${quote(name)}.`);
    return room;
  }

  api.get(
    "/rooms",
    operation("listRooms", "Every room", {
      response: answers(Type.Object({ rooms: Type.Array(ROOM) })),
    }),
    async () => ({ rooms: Array.from(rooms.values(), (room) => room.summary()) }),
  );

  api.get(
    "/rooms/:room",
    operation("getRoom", "Who is in a room, and who holds control", {
      params: ONE_ROOM,
      response: answers(ROOM),
    }),
    async ({ params }) => roomNamed(params.room).summary(),
  );

  api.get(
    "/rooms/:room/screen",
    operation("getRoomScreen", "A room's picture, as text", {
      params: ONE_ROOM,
      response: answers(Type.String(), "text/plain"),
    }),
    async ({ params, gateway }) => roomNamed(params.room).text(gateway.rights.user),
  );

  api.get(
    "/rooms/:room/printout",
    operation("getRoomPrintout", "The pages accepted while a room's printer was on, as text", {
      params: ONE_ROOM,
      response: answers(Type.String(), "text/plain"),
    }),
    async ({ params, gateway }) => roomNamed(params.room).printout(gateway.rights.user),
  );

  api.get(
    "/rooms/:room/plot",
    operation("getRoomPlot", "The plot that a room shows", {
      params: ONE_ROOM,
      response: answers(PLOT),
    }),
    async ({ params, gateway }) => {
      const plot = roomNamed(params.room).plot(gateway.rights.user);
      if (plot) return plot;
      throw new OctetError("not-found", `The room ${quote(params.room)} shows no plot.`);
    },
  );

  api.put(
    "/rooms/:room/control",
    operation("passControl", "Hand control to a terminal", {
      params: ONE_ROOM,
      body: exactly({ terminal: TERMINAL }),
      response: answers(ROOM),
    }),
    async ({ params, body }) => {
      const room = roomNamed(params.room);
      room.passControl(body.terminal);
      return room.summary();
    },
  );
}
