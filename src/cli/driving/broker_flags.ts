/** Where the broker is and how to reach it, from the flags and the environment. */
import process from "node:process";
import { quoted } from "#kernel/phrases.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import { type Broker, CREDENTIALS_HELP } from "../../remote/mqtt/connection.ts";
import { isUsableId } from "../../remote/mqtt/topics.ts";
import { requireBroker } from "../../remote/permissions.ts";
import { openInput } from "../../source/input.ts";
import type { Arguments } from "../command.ts";
import { readInput } from "../files.ts";

const URL_HELP = "write mqtt://HOST[:PORT], or mqtts://HOST[:PORT] for TLS";

/** Undefined without `--mqtt`: there is no default broker. */
export function readBroker({ values }: Arguments): Broker | undefined {
  const { mqtt, id, qos = "1", ca } = values;
  if (mqtt === undefined) {
    const stray = ["id", "qos", "ca"].find((flag) => values[flag] !== undefined);
    if (stray) throw new UsageError(`--${stray} needs --mqtt`, "add --mqtt mqtt://HOST");
    return undefined;
  }
  const { protocol, hostname, port } = readUrl(mqtt);
  if (id === undefined) {
    throw new UsageError(
      "--mqtt needs --id",
      "add the name that its topics start with: --id porch",
    );
  }
  if (!isUsableId(id)) {
    const help = "give up to 128 characters, without + or #, and not starting with $ or /";
    throw new UsageError(`${quoted(id)} can't start a topic`, help);
  }
  if (ca !== undefined && protocol !== "mqtts") {
    throw new UsageError("--ca is for TLS, and mqtt:// has none", "use mqtts://");
  }
  requireBroker(`${hostname}:${port}`);
  return {
    url: `${protocol}://${hostname}:${port}`,
    protocol,
    host: hostname.replace(/^\[|\]$/g, ""),
    port,
    id,
    qos: Number(qos) as Broker["qos"],
    ca: ca === undefined ? undefined : readCertificates(ca),
    ...readCredentials(),
  };
}

/** No message repeats the text, which may hold a password. */
function readUrl(text: string): { protocol: Broker["protocol"]; hostname: string; port: number } {
  if (text.includes("@")) {
    throw new UsageError(
      "--mqtt has credentials in it, where every user of this computer can read them",
      `leave them out, and ${CREDENTIALS_HELP}`,
    );
  }
  const [, secure, hostname, digits] = /^mqtt(s?):\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d+))?\/?$/i
    .exec(text.trim()) ?? [];
  const port = Number(digits ?? (secure ? 8883 : 1883));
  if (hostname === undefined || port < 1 || port > 65535) {
    throw new UsageError("--mqtt is not a broker's address", URL_HELP);
  }
  return { protocol: secure ? "mqtts" : "mqtt", hostname, port };
}

function readCertificates(path: string): string {
  const { text } = openInput(readInput(path));
  if (text.includes("-----BEGIN CERTIFICATE-----")) return text;
  throw new UsageError(`${path} holds no certificate`, "give the authority's certificate as PEM");
}

function readCredentials(): Pick<Broker, "username" | "password"> {
  const username = process.env.ANYPIN_MQTT_USERNAME || undefined;
  const password = process.env.ANYPIN_MQTT_PASSWORD || undefined;
  if (password === undefined || username !== undefined) return { username, password };
  throw new UsageError("MQTT can't send a password without a user name", CREDENTIALS_HELP);
}
