import { Type } from "@sinclair/typebox";
import { sendProblem } from "../problems.ts";
import { type Api, answers } from "../schemas.ts";
import type { Services } from "../services.ts";

export function addHealthRoute(app: Api, services: Services): void {
  app.get(
    "/healthz",
    {
      schema: {
        operationId: "getHealth",
        summary: "Whether both ports listen",
        security: [],
        response: answers(Type.Object({ status: Type.Literal("ok") })),
      },
    },
    (_request, reply) => {
      if (services.isReady()) reply.send({ status: "ok" });
      else sendProblem(reply, { status: 503, detail: "The server is starting or stopping." });
    },
  );
}
