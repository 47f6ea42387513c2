import { MOST_PIXELS } from "../../../templates/runtime/remote/controls.ts";
import { UsageError } from "../../diagnostics/usage_error.ts";
import type { Command } from "../command.ts";
import { readBroker } from "../driving/broker_flags.ts";
import { wholeNumber } from "../driving/flags.ts";
import { untilInterrupted } from "../driving/interrupt.ts";
import { serve } from "../driving/serve.ts";
import { loadBoard } from "../project.ts";

export const command: Command = {
  usage: "",
  maxPositionals: 0,
  flags: {
    pinout: { value: "FILE", help: "the pinout (pinout.json)" },
    target: { value: "NAME", help: "which of its targets, if it has several" },
    board: { value: "BOARD", help: "sim (the default), a serial port, or tcp://HOST:PORT" },
    listen: { value: "PORT", help: "take commands on this serial port (115200 8N1)" },
    mqtt: { value: "URL", help: "take commands from this broker: mqtt://HOST or mqtts://HOST" },
    id: { value: "ID", help: "what the MQTT topics start with" },
    qos: { value: "QOS", choices: ["0", "1", "2"], help: "the MQTT quality of service (1)" },
    ca: { value: "FILE", help: "the certificate of the authority that signed the broker's" },
    pixels: { value: "N", help: "how many LEDs a strip has (1)" },
    trace: { value: "FILE.vcd", help: "write the simulator's waveforms here at the end" },
    verbose: { help: "show the bytes in hex" },
  },
  example: "serve --mqtt mqtt://localhost --id porch",
  async run(args) {
    const { pinout, target, board = "sim", listen, trace } = args.values;
    if (listen === board) {
      const help = "--board is where the pins are, and --listen is where the commands come from";
      throw new UsageError("--listen and --board can't be the same", help);
    }
    const options = {
      board,
      listen,
      trace,
      pixels: wholeNumber(args, "pixels", 1, MOST_PIXELS),
      broker: readBroker(args),
      verbose: args.switches.has("verbose"),
    };
    const resolved = await loadBoard({ pinout, target });
    if (!resolved) return 1;
    await untilInterrupted((stop) => serve(resolved, options, stop));
    return 0;
  },
};
