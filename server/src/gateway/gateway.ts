import { readFile } from "node:fs/promises";
import type { Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import websocket from "@fastify/websocket";
import Fastify from "fastify";
import { CONNECT_PATH, type Failure, MAX_MESSAGE_BYTES } from "../../../schema/index.js";
import { type OpenSession, relay } from "./relay.js";

export interface Gateway {
  readonly url: string;
  readonly server: Server;
  close(): Promise<void>;
}

const OPENAPI_FILE: URL = new URL("../../../schema/openapi.json", import.meta.url);

/** Serves the routes of the OpenAPI description. */
export async function startGateway(host: string, port: number, openSession: OpenSession): Promise<Gateway> {
  const app = Fastify({ forceCloseConnections: true });
  await app.register(websocket, {
    options: { maxPayload: MAX_MESSAGE_BYTES },
    // Waiting for each client to answer a close would let one that does not hold the server up.
    preClose(done) {
      for (const client of app.websocketServer.clients) client.terminate();
      app.websocketServer.close(() => done());
    },
  });

  app.get("/healthz", () => ({ status: "ok" }));
  app.get("/openapi.json", async (_request, reply) =>
    reply.type("application/json").send(await readFile(OPENAPI_FILE)),
  );
  app.route({
    method: "GET",
    url: CONNECT_PATH,
    wsHandler: (client) => relay(client, openSession),
    handler: (_request, reply) =>
      reply
        .code(426)
        .send({ errorClass: "INVALID_MESSAGE", message: "This route takes a WebSocket." } satisfies Failure),
  });

  await app.listen({ host, port });
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
  return { url, server: app.server, close: () => app.close() };
}
