import type { Socket as TcpSocket } from "node:net";
import WebSocket from "ws";
import type { Socket, SocketEvents } from "./socket.js";

export function openSocket(url: URL, events: SocketEvents): Socket {
  const socket = new WebSocket(url, { perMessageDeflate: false, maxPayload: 0 });
  let tcp: TcpSocket | undefined;
  let failure: string | undefined;

  socket.on("upgrade", (response) => (tcp = response.socket));
  socket.on("open", () => events.onOpen());
  socket.on("message", (frame: Buffer) => events.onFrame(frame));
  // When every address of a host refuses, the error has a code and no message.
  socket.on("error", (error: NodeJS.ErrnoException) => (failure = error.message || error.code));
  socket.on("close", (code, reason) => events.onClose(failure ?? (reason.toString() || `close code ${code}`)));

  return {
    send: (frame) => socket.send(frame),
    close: () => socket.terminate(),
    holdProcess: (hold) => (hold ? tcp?.ref() : tcp?.unref()),
  };
}
