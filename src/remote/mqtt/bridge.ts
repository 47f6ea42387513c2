/** The board's names as MQTT topics. */
import { printable, quoted } from "#kernel/phrases.ts";
import { PinError } from "../../../templates/runtime/lease.ts";
import { isQuestion } from "../../../templates/runtime/remote/values.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { showBytes } from "../serial.ts";
import type { Service } from "../serve/lines.ts";
import { pause, stopped } from "../waiting.ts";
import { type Broker, connectToBroker } from "./connection.ts";
import { Outbox } from "./outbox.ts";
import { payloadText } from "./payload.ts";
import { topicName } from "./topics.ts";

const FAREWELL_MS = 2000;
const MOST_BYTES_SHOWN = 64;

export async function serveMqtt(
  { controls, simulation, notify, traffic }: Service,
  broker: Broker,
  stop: AbortSignal,
): Promise<void> {
  const { url, id, qos } = broker;
  let fail!: (error: unknown) => void;
  const failure = new Promise<never>((_, reject) => fail = reject);
  const client = await connectToBroker(broker, notify, fail);
  const outbox = new Outbox(({ topic, payload, retain }, done) =>
    client.publish(topic, payload, { qos, retain }, done)
  );
  const retain = (subtopic: string, payload: string): void =>
    outbox.post({ topic: `${id}/${subtopic}`, payload, retain: true });
  const publishState = (name: string, state = controls.get(name)): void =>
    retain(`state/${topicName(name)}`, state);
  const names = new Map(controls.names().map((name) => [`${id}/command/${topicName(name)}`, name]));

  const obey = (topic: string, payload: Uint8Array, retained: boolean): void => {
    const name = names.get(topic);
    if (name === undefined) throw new PinError("unavailable", "the pinout has no such name");
    if (retained) throw new PinError("invalid", "a retained command is stale, and was not obeyed");
    const value = payloadText(payload, controls.kindOf(name) === "strip");
    simulation?.catchUp();
    if (isQuestion(value)) publishState(name);
    else controls.set(name, value);
  };

  const announce = (): void => {
    for (const name of controls.names()) publishState(name);
    // Last, so that whoever waits for it finds the states there and the commands heard.
    retain("status", "online");
    notify(`Connected to ${url}; listening to ${printable(id)}/command/#`);
  };

  client.on("message", (topic, payload, packet) => {
    if (stop.aborted) return;
    if (traffic) {
      traffic(`rx ${quoted(topic)}`);
      showBytes(traffic, "rx", payload.subarray(0, MOST_BYTES_SHOWN));
    }
    try {
      obey(topic, payload, packet.retain);
    } catch (error) {
      if (!(error instanceof PinError)) return fail(error);
      const report = `${quoted(topic)}: ${printable(error.message)}`;
      notify(`error: ${report}`);
      outbox.post({ topic: `${id}/error`, payload: report, retain: false });
    }
  });
  client.on("connect", () => {
    outbox.open();
    client.subscribeAsync(`${id}/command/#`, { qos }).then(announce, (error) => {
      // Without a packet it is the connection that failed, and the next one subscribes again.
      if (!error.packet) return;
      const help = "let this user subscribe to it in the broker's access list";
      throw new UsageError(`${url} refused the subscription to ${id}/command/#`, help);
    }).catch(fail);
  });
  client.on("close", () => outbox.close());
  const stopListening = controls.onChange(({ name, state }) => publishState(name, state));

  try {
    await Promise.race([stopped(stop), failure]);
  } finally {
    stopListening();
    retain("status", "offline");
    const patience = new AbortController();
    const saidFarewell = await Promise.race([
      outbox.emptied().then(() => client.connected),
      pause(FAREWELL_MS, patience.signal).then(() => false),
    ]);
    patience.abort();
    // Cut off without a farewell, the broker publishes the will.
    await client.endAsync(!saidFarewell);
  }
}
