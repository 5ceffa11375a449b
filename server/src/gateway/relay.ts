// One WebSocket: the handshake, and then frames passed both ways without being decoded.
import type { Socket } from "node:net";
import type { WebSocket } from "ws";
import type { ErrorClass } from "../../../schema/error-classes.js";
import { PROTOCOL_VERSION } from "../../../schema/index.js";
import { encodeMessage } from "../../../schema/msgpack.js";
import { readClientMessage } from "../../../schema/validate.js";
import { FrameLink } from "../tenant/index.js";

/** Opens a session in the process of the token's tenant. Undefined if the token is no tenant's. */
export type OpenSession = (token: string) => Promise<Socket | undefined>;

const HELLO_TIMEOUT_MS = 10_000;
const MAX_HELLO_BYTES = 16 * 1024;

/** With more than this waiting for a client, the gateway stops reading from the tenant. */
const MAX_BUFFERED_BYTES = 4 * 1024 * 1024;

/** WebSocket's close code for a broken rule. */
const POLICY_VIOLATION = 1008;

export function relay(client: WebSocket, openSession: OpenSession): void {
  const timer = setTimeout(() => end(client, "UNAUTHENTICATED", "No `hello` came in time."), HELLO_TIMEOUT_MS).unref();
  client.once("close", () => clearTimeout(timer));
  client.once("message", (hello: Buffer) => {
    clearTimeout(timer);
    // A client may send requests without waiting for `welcome`. They wait here for the handshake.
    const early: Buffer[] = [];
    const keep = (frame: Buffer): number => early.push(frame);
    client.on("message", keep).pause();
    handshake(client, hello, openSession)
      .catch((error: unknown) => {
        console.error("Planwire: cannot open a session:", error);
        return end(client, "TENANT_PROCESS_FAILED", "The server could not open a session. Its log has the details.");
      })
      .then((session) => {
        client.off("message", keep).resume();
        if (session !== undefined) pipe(client, session, early);
      })
      .catch(() => client.terminate());
  });
}

async function handshake(client: WebSocket, frame: Buffer, openSession: OpenSession): Promise<Socket | undefined> {
  const notHello = "The first message must be `hello`, with the protocol version and a token.";
  if (frame.length > MAX_HELLO_BYTES) return end(client, "INVALID_MESSAGE", notHello);
  const result = readClientMessage(frame);
  if ("refusal" in result) return end(client, result.refusal.errorClass, result.refusal.message);
  if (result.message.type !== "hello") return end(client, "UNAUTHENTICATED", notHello);

  const { protocolVersion, token } = result.message;
  if (protocolVersion !== PROTOCOL_VERSION) {
    const message = `The client speaks version ${protocolVersion} of the protocol, and this server ${PROTOCOL_VERSION}.`;
    return end(client, "PROTOCOL_VERSION_MISMATCH", message);
  }
  return (await openSession(token)) ?? end(client, "UNAUTHENTICATED", "The token is not valid on this server.");
}

function pipe(client: WebSocket, session: Socket, early: readonly Buffer[]): void {
  if (client.readyState !== client.OPEN) return void session.destroy();

  const link = new FrameLink(session, (frame) => {
    client.send(frame, () => client.bufferedAmount <= MAX_BUFFERED_BYTES && session.resume());
    if (client.bufferedAmount > MAX_BUFFERED_BYTES) session.pause();
  });
  const forward = (frame: Buffer): void => {
    if (!link.send(frame)) client.pause();
  };
  early.forEach(forward);
  client.on("message", forward);
  session.on("drain", () => client.resume());

  client.on("close", () => session.destroy());
  session.on("close", () => {
    client.resume();
    end(
      client,
      "TENANT_PROCESS_FAILED",
      "The process that ran this session ended, perhaps out of memory. Connect again.",
    );
  });
}

function end(client: WebSocket, errorClass: ErrorClass, message: string): undefined {
  if (client.readyState !== client.OPEN) return;
  client.send(encodeMessage({ type: "error", error: { errorClass, message } }));
  client.close(POLICY_VIOLATION, errorClass);
}
