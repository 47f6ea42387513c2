/** The calls that every release must keep, in one program that type-checks and runs. */
import { queueTypeCheck } from "../support/type_check.ts";
import { programIn, project, runProject } from "./peripherals/program.ts";

const PINOUT = {
  targets: { proto: { chip: "esp32c6" } },
  pins: {
    led: { gpio: 19, mode: "output", activeLow: true },
    button: { gpio: 0, mode: "input", pull: "up" },
    data: { gpio: [1, 2, 3, 6], mode: "output" },
  },
  peripherals: {
    sensors: { type: "i2c", sda: 18, scl: 21, devices: { imu: "0x6b" } },
    wheel: {
      type: "group",
      pins: { a: { gpio: 22, mode: "input" }, b: { gpio: 23, mode: "input" } },
    },
  },
  bundles: { bus: { pins: ["data"], dedicated: true } },
};

const PROGRAM = `
import { open, pins } from "./generated/proto.ts";
import { FlexBundle, InputBundle, OutputBundle, PulseCode } from "./generated/runtime/mod.ts";
import { Simulator } from "./generated/runtime/simulator.ts";

function same(actual: unknown, expected: unknown): void {
  if (String(actual) !== String(expected)) throw new Error(actual + " is not " + expected);
}

same(pins.led.gpio satisfies 19, 19);
const sim = new Simulator({ trace: true });
const board = open(sim);

const led = board.take("led");
led.setHigh(); led.setLow(); led.toggle(); led.off(); led.on();
same([led.isSetHigh(), sim.level("GPIO19")], [false, 0]);
led.release();

const button = board.take("button");
let presses = 0;
button.listen("falling", () => presses++);
sim.drive("GPIO0", 0);
same([button.isHigh(), button.isLow(), presses], [false, true, 1]);

const [wheel, rest] = board.split("wheel");
const bus = rest.take("bus");
bus.writeBits(0xfa); bus.setHigh(0b0101); bus.setLow(0b0011);
same([bus.mask, bus.outputLevels()], [0b1111, 0b1100]);

const { pool } = board;
const any = pool.take(7);
same(any.can("output"), true);
const outputs = new OutputBundle()
  .enable(pool.takeChannel(0).asOutput(any.asOutput(), pool.take(20).asOutput()));
const inputs = new InputBundle().enable(pool.takeChannel(1).asInput(pool.take(8).asInput()));
const flexes = new FlexBundle().enable(pool.takeChannel(2).asFlex(pool.take(9).asFlex()));
inputs.enable(pool.takeChannel(3).asInput(wheel.a));
same([outputs.mask, inputs.mask, inputs.levels(), inputs.allLow(), flexes.allHigh()], [1, 10, 0, true, false]);
same(pool.take(4).asAnalog().read(), 0);
pool.pwm({ gpio: 10, frequency: 50 }).setDuty(0.075);

const result = pool.configure('{ "pins": { "relay": { "gpio": 11, "mode": "output" } } }');
if (result.ok) result.release();
else throw new Error(result.diagnostics.map(({ code, message, pointer }) => code + message + pointer).join());
same([...result.resources.keys()], ["relay"]);

sim.attachI2c("GPIO18", 0x6b, { write(_) {}, read: (length) => new Uint8Array(length).fill(5) });
const sensors = board.take("sensors");
const [bytes, buffer] = [Uint8Array.of(0), new Uint8Array(2)];
sensors.write(0x6b, bytes); sensors.read(0x6b, buffer); sensors.writeRead(0x6b, bytes, buffer);
sensors.transaction(0x6b, [{ write: bytes }, { write: bytes }, { read: buffer }]);
const later = sensors.intoAsync();
await later.devices.imu.writeRead(bytes, buffer.fill(0));
later.intoBlocking().devices.imu.write(bytes);
same(buffer, [5, 5]);

const code = new PulseCode(1, 42, 0, 24);
same([code, code.value], ["PulseCode(H 42, L 24)", 24 << 16 | 1 << 15 | 42]);
same(sim.vcd().includes("GPIO18"), true);
`;

const dir = await project(PINOUT, { "main.ts": PROGRAM });
const assertTypes = queueTypeCheck(programIn(dir, "main.ts"));

Deno.test("the runtime's public names type-check and work together", async () => {
  await assertTypes();
  await runProject(dir, "main.ts");
});
