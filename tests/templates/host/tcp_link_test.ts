import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { connectFirmata, Firmata } from "../../../templates/host/firmata/mod.ts";
import { tcpLink } from "../../../templates/host/tcp_link.ts";

/** The system accepts a connection even while this thread blocks; the server hears of it later. */
async function listen() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const accepted = once(server, "connection").then(([socket]) => socket.on("error", () => {}));
  const close = () => new Promise((resolve) => server.close(resolve));
  return { port: server.address().port, accepted, close };
}

/** All that a link gives until it is lost, read `pauseMs` apart. */
async function readToEnd(link, pauseMs: number) {
  const pieces = [];
  await assert.rejects(async () => {
    for (let turn = 0; turn < 30_000; turn++) pieces.push(link.read(1), await pause(pauseMs) ?? []);
  }, /the connection to tcp:\/\/127.0.0.1:\d+ was lost/);
  return pieces.flatMap((piece) => [...piece]);
}

/** A failing `deepEqual` would take gigabytes to show how such long lists differ. */
function assertSame(received: number[], sent: Uint8Array) {
  assert.equal(received.length, sent.length);
  assert.equal(received.findIndex((byte, index) => byte !== sent[index]), -1);
}

Deno.test("bytes cross both ways in order, though more come than the ring holds", async () => {
  const { port, accepted, close } = await listen();
  const link = tcpLink("127.0.0.1", port, 30_000);
  link.write(Uint8Array.of(0, 255, 10), 30_000);
  const socket = await accepted;
  assert.deepEqual([...(await once(socket, "data"))[0]], [0, 255, 10]);
  assert.equal(link.read(5).length, 0);

  const sent = Uint8Array.from({ length: 300_000 }, (_, index) => index + (index >> 8));
  socket.end(sent);
  await pause(50);
  assertSame(await readToEnd(link, 0), sent);
  assert.throws(() => link.write(Uint8Array.of(1), 1000), /was lost/);
  link.close();
  await close();
});

Deno.test("bytes that wait for room in the ring outlast the connection", async () => {
  const { port, accepted, close } = await listen();
  const link = tcpLink("127.0.0.1", port, 30_000);
  const sent = Uint8Array.from({ length: 70_000 }, (_, index) => index + (index >> 8));
  (await accepted).end(sent);
  await pause(150);
  assertSame(await readToEnd(link, 10), sent);
  link.close();
  await close();
});

Deno.test("a server that says nothing times out, and one that is gone is refused", async () => {
  const { port, accepted, close } = await listen();
  const address = `tcp://127.0.0.1:${port}`;
  const link = tcpLink("127.0.0.1", port, 30_000);
  assert.throws(() => new Firmata(link, { startTimeoutMs: 100 }), {
    message: `no Firmata firmware answered on ${address} in 0.1 s`,
  });
  await once((await accepted).resume(), "close");
  await close();
  assert.throws(() => connectFirmata(address), {
    message: `can't connect to ${address}: nothing listens there`,
  });
});
