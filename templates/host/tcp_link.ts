import type { Link } from "./link.ts";
import { builtin, LinkError, now } from "./system.ts";

/** The places in the shared header. EVENTS counts every change, so that one wait covers them all. */
const EVENTS = 0, STATE = 1, RECEIVED = 2, CONSUMED = 3, WRITTEN = 4;
const CONNECTING = 0, OPEN = 1, ENDED = 2;
/** A power of two, so that the 32-bit counts may wrap. */
const RING_BYTES = 1 << 16;

const NOT_ALLOWED = "Deno has no permission to use the network";

/** The states after ENDED: the error codes that are worth telling apart. */
const FAILURES: Record<string, string> = {
  ECONNREFUSED: "nothing listens there",
  ENOTFOUND: "no host has that name",
  EAI_AGAIN: "the host's name can't be looked up",
  EHOSTUNREACH: "the host can't be reached",
  ENETUNREACH: "the network can't be reached",
  NotCapable: NOT_ALLOWED,
};

/**
 * A socket needs an event loop, so it lives on a thread of its own, which fills a ring in shared
 * memory. The thread's program is text, because a bundler would leave a file of it behind.
 */
function socketThread(): string {
  return `
    const { parentPort, workerData } = process.getBuiltinModule("node:worker_threads");
    const { host, port, codes } = workerData;
    const header = new Int32Array(workerData.header), ring = new Uint8Array(workerData.ring);
    const publish = (place, value) => {
      Atomics.store(header, place, value);
      Atomics.add(header, ${EVENTS}, 1);
      Atomics.notify(header, ${EVENTS});
    };
    const end = (error) => {
      const failure = codes.findIndex((code) => code === error?.code || code === error?.name);
      if (header[${STATE}] < ${ENDED}) publish(${STATE}, ${ENDED} + 1 + failure);
    };
    try {
      const socket = process.getBuiltinModule("node:net").connect({ host, port });
      // What the ring has no room for waits, and the end of the connection waits behind it.
      let waiting = 0;
      const endAfterBytes = (error) => waiting ? setTimeout(endAfterBytes, 2, error) : end(error);
      const store = (bytes) => {
        let at = header[${RECEIVED}];
        const room = ring.length - ((at - Atomics.load(header, ${CONSUMED})) | 0);
        for (const byte of bytes.subarray(0, room)) ring[at++ & (ring.length - 1)] = byte;
        publish(${RECEIVED}, at);
        waiting = Math.max(0, bytes.length - room);
        if (!waiting) return socket.resume();
        socket.pause();
        setTimeout(store, 2, bytes.subarray(room));
      };
      socket.on("connect", () => {
        socket.setNoDelay(true);
        socket.setKeepAlive(true, 5000);
        publish(${STATE}, ${OPEN});
      });
      socket.on("data", store).on("error", endAfterBytes).on("close", () => endAfterBytes());
      parentPort.on("message", (bytes) => {
        socket.write(bytes, () => publish(${WRITTEN}, header[${WRITTEN}] + 1));
      });
    } catch (error) {
      end(error);
    }`;
}

/** Connects, or throws a LinkError within `connectMs`. */
export function tcpLink(host: string, port: number, connectMs: number): Link {
  const name = `tcp://${host.includes(":") ? `[${host}]` : host}:${port}`;
  const header = new Int32Array(new SharedArrayBuffer(5 * 4));
  const ring = new Uint8Array(new SharedArrayBuffer(RING_BYTES));
  const codes = Object.keys(FAILURES);
  const thread = new (builtin("node:worker_threads").Worker)(socketThread(), {
    eval: true,
    workerData: { host, port, codes, header: header.buffer, ring: ring.buffer },
  });
  thread.unref();

  const load = (place: number): number => Atomics.load(header, place);
  const close = (): void => void thread.terminate();
  const lost = (): LinkError =>
    new LinkError(`the connection to ${name} was lost`, "check the board's power and its network");

  function waitUntil(ready: () => boolean, timeoutMs: number): boolean {
    const deadline = now() + timeoutMs;
    for (;;) {
      const events = load(EVENTS);
      if (ready()) return true;
      if (now() >= deadline) return false;
      Atomics.wait(header, EVENTS, events, deadline - now());
    }
  }

  const settled = waitUntil(() => load(STATE) !== CONNECTING, connectMs);
  if (load(STATE) !== OPEN) {
    close();
    const reason = settled
      ? Object.values(FAILURES)[load(STATE) - ENDED - 1] ?? "the connection was closed"
      : `no answer in ${connectMs / 1000} s`;
    throw new LinkError(
      `can't connect to ${name}: ${reason}`,
      reason === NOT_ALLOWED
        ? "run with --allow-net"
        : "check the board's address and port; ConfigurableFirmata listens on port 27016",
    );
  }

  return {
    name,
    read(timeoutMs) {
      const from = load(CONSUMED);
      const woken = waitUntil(() => load(RECEIVED) !== from || load(STATE) !== OPEN, timeoutMs);
      const bytes = new Uint8Array((load(RECEIVED) - from) | 0);
      if (woken && bytes.length === 0) throw lost();
      for (let at = 0; at < bytes.length; at++) bytes[at] = ring[(from + at) & (RING_BYTES - 1)]!;
      Atomics.store(header, CONSUMED, from + bytes.length);
      return bytes;
    },
    write(bytes, timeoutMs) {
      const before = load(WRITTEN);
      thread.postMessage(bytes);
      // Waiting here means that a program's last write goes out even if it ends without closing.
      const taken = waitUntil(() => load(WRITTEN) !== before || load(STATE) !== OPEN, timeoutMs);
      if (!taken || load(STATE) !== OPEN) throw lost();
    },
    close,
  };
}
