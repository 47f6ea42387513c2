import assert from "node:assert/strict";
import { type Message, Outbox } from "../../src/remote/mqtt/outbox.ts";
import { payloadText } from "../../src/remote/mqtt/payload.ts";
import { isUsableId, topicName } from "../../src/remote/mqtt/topics.ts";

const bytes = (text: string) => new TextEncoder().encode(text);

function slowBroker() {
  const published: string[] = [];
  const unacknowledged: (() => void)[] = [];
  const outbox = new Outbox(({ topic, payload }: Message, done) => {
    published.push(`${topic}=${payload}`);
    unacknowledged.push(done);
  });
  outbox.open();
  const post = (topic: string, n: number) => outbox.post({ topic, payload: `${n}`, retain: true });
  const catchUp = async () => {
    while (unacknowledged.length > 0) await unacknowledged.shift()!();
  };
  return { outbox, published, post, catchUp };
}

Deno.test("a name stays one name in a topic", () => {
  const names = ["data[2]", "wheel.a", "küche licht", "a+b", "a%2Bb", "#", "x\0\uffff"];
  assert.deepEqual(names.map(topicName), [
    ...names.slice(0, 3),
    "a%2Bb",
    "a%252Bb",
    "%23",
    "x%00%EF%BF%BF",
  ]);
  assert.deepEqual(["home/porch", "", "a/#", "+", "$SYS", "a/", "a\n"].filter(isUsableId), [
    "home/porch",
  ]);
});

Deno.test("three bytes are a colour only to a strip, and only if they are not text", () => {
  assert.equal(payloadText(Uint8Array.of(255, 0x20, 0x0a), true), "#ff200a");
  assert.equal(payloadText(Uint8Array.of(64, 64, 64), true), "#404040");
  assert.equal(payloadText(Uint8Array.of(10, 10, 10), true), "#0a0a0a");
  assert.equal(payloadText(Uint8Array.of(100, 32, 10), true), "#64200a");
  for (const text of ["red", "Red", "40%", "255", "0.5", "f00", "oFF", "on\n", "?\r\n", "红"]) {
    assert.equal(payloadText(bytes(text), true), text.trim());
  }
  assert.equal(payloadText(bytes("40%"), false), "40%");
  assert.equal(payloadText(bytes("OFF"), true), "OFF");
  assert.throws(() => payloadText(Uint8Array.of(255, 0, 0), false), /not valid UTF-8/);
  assert.throws(() => payloadText(bytes(`on${" ".repeat(63)}`), false), /longer than 64/);
});

Deno.test("a burst is published whole and in order, a few at a time", async () => {
  const { published, post, catchUp } = slowBroker();
  for (let n = 0; n < 10_000; n++) post("a", n);
  assert.equal(published.length, 16);
  await catchUp();
  assert.deepEqual(published, Array.from({ length: 10_000 }, (_, n) => `a=${n}`));
});

Deno.test("behind a stalled broker the queue is bounded, and ends with the newest states", async () => {
  const { published, post, catchUp } = slowBroker();
  for (let n = 0; n < 200_000; n++) post(n % 2 ? "b" : "a", n);
  await catchUp();
  assert.ok(published.length < 17_000, `${published.length}`);
  assert.deepEqual(published.slice(-2), ["a=199998", "b=199999"]);
});

Deno.test("nothing of an old connection is sent on, or holds up, a new one", async () => {
  const { outbox, published, post, catchUp } = slowBroker();
  for (let n = 0; n < 100; n++) post("old", n);
  outbox.close();
  post("offline", 0);
  outbox.open();
  post("new", 0);
  assert.equal(published.at(-1), "new=0");
  await catchUp();
  assert.equal(published.length, 17);
});
