import { Buffer } from "node:buffer";
import type { Socket } from "node:net";
import process from "node:process";
import type { MqttClient } from "mqtt";
import { printable } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import type { Show } from "../serial.ts";

export interface Broker {
  /** Without credentials, so fit to print. */
  url: string;
  protocol: "mqtt" | "mqtts";
  host: string;
  port: number;
  id: string;
  qos: 0 | 1 | 2;
  ca?: string;
  username?: string;
  password?: string;
}

export const CREDENTIALS_HELP = "set ANYPIN_MQTT_USERNAME and ANYPIN_MQTT_PASSWORD";

/** A broker gives up on a silent client, and publishes its will, after 1.5 times this. */
const KEEPALIVE_SECONDS = 20;
const RETRY_MS = 1000;
const CONNECT_TIMEOUT_MS = 10_000;
/** MQTT 3.1.1's return codes for "bad user name or password" and "not authorized". */
const BAD_CREDENTIALS: unknown[] = [4, 5];

/**
 * A client that keeps trying. Only a refusal of the very first connection is given to `failed`:
 * that is a mistake in the settings, where a later one may be a broker that is being reconfigured.
 */
export async function connectToBroker(
  broker: Broker,
  notify: Show,
  failed: (error: UsageError) => void,
): Promise<MqttClient> {
  // With DEBUG set, the library prints its packets, and the credentials in them.
  delete process.env.DEBUG;
  const { connect } = (await import("mqtt")).default;
  const { url, protocol, host, port, id, qos, ca, username, password } = broker;
  const client = connect({
    protocol,
    host,
    port,
    ca,
    username,
    password,
    rejectUnauthorized: true,
    clientId: `anypin-${id}`,
    // Commands that were sent while this was away are stale, and must not be kept for it.
    clean: true,
    resubscribe: false,
    queueQoSZero: false,
    keepalive: KEEPALIVE_SECONDS,
    reconnectPeriod: RETRY_MS,
    reconnectOnConnackError: true,
    connectTimeout: CONNECT_TIMEOUT_MS,
    will: { topic: `${id}/status`, payload: Buffer.from("offline"), qos, retain: true },
  });
  let hasConnected = false;
  let lastFault: string | undefined;
  const warn = (fault: string): void => {
    if (fault !== lastFault) notify(`warning: ${url}: ${printable(fault)}; trying again`);
    lastFault = fault;
  };
  client.on("connect", () => {
    hasConnected = true;
    lastFault = undefined;
    (client.stream as Partial<Socket>).setNoDelay?.(true);
  });
  client.on("close", () => {
    if (lastFault === undefined && !client.disconnecting) warn("the connection was closed");
  });
  client.on("error", (error) => {
    const refusal = hasConnected ? undefined : asRefusal(url, error);
    if (!refusal) return warn(error.message || String((error as { code?: string }).code));
    lastFault = refusal.message;
    failed(refusal);
  });
  return client;
}

function asRefusal(url: string, error: Error & { code?: unknown }): UsageError | undefined {
  if (BAD_CREDENTIALS.includes(error.code)) {
    return new UsageError(`${url} refused the credentials`, CREDENTIALS_HELP);
  }
  if (!/cert|UNABLE_TO_VERIFY/i.test(`${error.code} ${error.message}`)) return undefined;
  return new UsageError(
    `the certificate of ${url} can't be verified: ${error.message}`,
    "use the host name that is on it, and give a private authority's certificate with --ca",
  );
}
