import assert from "node:assert/strict";
import { registerFile } from "./conformance/peripheral_cases.ts";
import { generateBoard, testConformance } from "./conformance/register.ts";
import { moddable } from "./moddable_model.ts";

const boards = { esp32: await generateBoard("esp32"), pico: await generateBoard("rp2040") };

for (const [port, generated] of Object.entries(boards)) {
  testConformance(`ECMA-419, ${port}`, generated, {
    lacks: ["strip"],
    makeRig() {
      const { host, world } = moddable(port);
      return { backend: new generated.Ecma419(host), world };
    },
  });
}

function start(port, options = {}, modelOptions = {}) {
  const { Ecma419, module, runtime } = boards[port];
  const model = moddable(port, modelOptions);
  const board = module.open(runtime.withPool(new Ecma419(model.host, options)));
  return { ...model, board, pins: module.pins };
}

Deno.test("pins that are asked to change together get one write, from the shadow", () => {
  const { board, world, writes } = start("pico", { together: [[20, 21, 22]] });
  const bus = board.take("bus");
  const levels = () => [20, 22, 21].map((pin) => world.level(pin));
  writes.length = 0;
  bus.writeBits(0b011);
  assert.deepEqual(writes, [[20, 21, 22]]);
  bus.setHigh(0b100);
  bus.setLow(0b001);
  assert.deepEqual(levels(), [0, 1, 1]);
  bus.release();
  board.take("data")[2].setHigh();
  assert.deepEqual(levels(), [0, 0, 1]);
});

Deno.test("a pulse that is over before the callback still gives both edges", async () => {
  const { board, world, pins } = start("esp32");
  const heard = [];
  board.take("button").listen("any", (level) => heard.push(level));
  world.drive(pins.button.gpio, 0);
  world.drive(pins.button.gpio, 1);
  await board.sleep(1);
  assert.deepEqual(heard, [0, 1]);
});

Deno.test("an edge that a delay has delivered is not delivered again", async () => {
  const { board, world, pins } = start("esp32");
  const heard = [];
  board.take("button").listen("any", (level) => heard.push(level));
  world.drive(pins.button.gpio, 0);
  board.clock.delay(2);
  await board.sleep(1);
  assert.deepEqual(heard, [0]);
});

for (const port of ["esp32", "pico"]) {
  Deno.test(`${port}: edges go on after another watched pin is released`, async () => {
    const { board, world, pins } = start(port);
    const heard = [];
    const [button, contact] = [board.take("button"), board.take("contact")];
    button.listen("any", (level) => heard.push(`button ${level}`));
    contact.listen("any", () => heard.push("contact"));
    contact.release();
    const sunk = board.take("sunk");
    sunk.listen("any", (level) => heard.push(`sunk ${level}`));
    for (const [name, level] of [["button", 0], ["sunk", 1], ["contact", 0], ["button", 1]]) {
      world.drive(pins[name].gpio, level);
      await board.sleep(2);
    }
    button.release();
    sunk.release();
    assert.deepEqual(heard, ["button 0", "sunk 1", "button 1"]);
  });

  Deno.test(`${port}: listening anew hears short pulses, and none from before`, async () => {
    const { board, world, pins } = start(port);
    const heard = [];
    const button = board.take("button");
    const pulse = () => [0, 1].forEach((level) => world.drive(pins.button.gpio, level));
    button.listen("any", () => heard.push("stopped"))();
    pulse();
    button.listen("any", (level) => heard.push(level));
    await board.sleep(2);
    assert.deepEqual(heard, []);
    pulse();
    await board.sleep(2);
    assert.deepEqual(heard, [0, 1]);
  });
}

for (const [port, sck, mosi, cs] of [["esp32", 20, 1, 3], ["pico", 10, 11, 15]]) {
  Deno.test(`${port}: a second SPI bus is refused until the first is released`, () => {
    const { board, world } = start(port);
    const sent = [];
    const transfer = (bytes) => (sent.push(...bytes), bytes);
    world.attachSpi(sck, cs, { transfer });
    const second = () => board.pool.spi({ sck, mosi, cs, allow: ["console-pin"] });
    const flash = board.take("flash");
    assert.throws(second, { kind: "unsupported", message: /so release SPI on GPIO18, / });
    flash.release();
    second().write([7]);
    assert.deepEqual(sent, [7]);
  });
}

Deno.test("an ESP32's UART2 is refused, with the controllers that work", () => {
  const { board: { pool } } = start("esp32");
  const message = /UART2 the registers of UART1, so write "instance": "UART0" or "UART1"/;
  assert.throws(() => pool.uart({ tx: 20, instance: "UART2" }), { kind: "unsupported", message });
});

Deno.test("a released UART opens again on an ESP32, and is refused on an RP2040", () => {
  const [esp32, pico] = ["esp32", "pico"].map((port) => start(port).board);
  for (const board of [esp32, pico]) board.take("gps").release();
  assert.equal(esp32.take("gps").baud, 9600);
  assert.throws(() => pico.take("gps"), { kind: "unsupported", message: /keep it taken/ });
});

Deno.test("an RP2040's input loses the pull-down that it starts with", () => {
  const { board, pads, pins } = start("pico");
  board.take("flex");
  assert.equal(pads[pins.flex.gpio].pull, "none");
});

Deno.test("releasing a PWM output leaves the other of its slice running", () => {
  const { board, world } = start("pico");
  const [left, right] = [10, 11].map((gpio) => board.pool.pwm({ gpio, frequency: 50 }));
  right.setDuty(0.5);
  left.release();
  assert.deepEqual(world.pwmWave(11), { frequency: 50, duty: 0.5 });
});

Deno.test("an exclusive PWM output keeps its duty at a new frequency", () => {
  const { board, world } = start("pico");
  const buzzer = board.pool.pwm({ gpio: 10, frequency: 440, exclusive: true });
  buzzer.setDuty(0.5);
  buzzer.setFrequency(880);
  assert.deepEqual(world.pwmWave(10), { frequency: 880, duty: 0.5 });
  assert.throws(() => buzzer.setFrequency(10.5), /only whole hertz/);
});

Deno.test("I2C has a repeated start, tells its failures apart, and refuses other shapes", () => {
  const { board, world } = start("pico");
  const sensors = board.take("sensors");
  const read = new Uint8Array(1);
  world.attachI2c(4, 0x10, registerFile());
  world.attachI2c(4, 0x11, { ...registerFile(), write: () => assert.fail("a refused byte") });
  world.attachI2c(4, 0x12, { stuck: true });
  sensors.writeRead(0x10, [1], read);
  assert.deepEqual(world.i2cConditions, ["repeated start"]);
  assert.throws(() => sensors.write(0x11, [1]), { kind: "data-nack" });
  assert.throws(() => sensors.write(0x12, [1]), { kind: "timeout" });
  assert.throws(() => sensors.transaction(0x10, [{ read }, { write: [1] }]), {
    kind: "unsupported",
  });
});

Deno.test("what Moddable can't set up is refused at take, with the pins and the reason", async () => {
  const { module, runtime, Ecma419 } = await generateBoard("rp2040", { targets: ["rp2040"] });
  const { pool } = module.open(runtime.withPool(new Ecma419(moddable("pico").host)));
  const refusals = [
    [() => pool.uart({ tx: 0, parity: "even" }), /a UART on GPIO0: .*no parity/],
    [() => pool.uart({ tx: 0, rx: 1, rts: 3 }), /no RTS or CTS/],
    [() => pool.i2c({ sda: 0, scl: 29 }), /I2C on GPIO0, GPIO29: invalid configuration/],
    [() => pool.i2c({ sda: 0, scl: 1, instance: "software" }), /not "software"/],
    [() => pool.take(29).asAnalog(), /an analog input on GPIO29: not analog pin/],
  ];
  for (const [take, message] of refusals) assert.throws(take, { kind: "unsupported", message });
  assert.throws(() => new Ecma419({}), /device\.io, Timer, Time/);
});

Deno.test("a released pin gets no pull-up from a peripheral that is refused", () => {
  const { board: { pool }, pads } = start("esp32");
  pool.take(20).asInput().release();
  assert.throws(() => pool.uart({ tx: 20, parity: "odd" }), /no parity/);
  assert.equal(pads[20].pull, "none");
});

Deno.test("the clock runs on when the host's ticks wrap", () => {
  const { board: { clock } } = start("esp32", {}, { firstTick: 2 ** 31 - 5 });
  clock.delay(10);
  assert.equal(clock.now(), 10);
});
