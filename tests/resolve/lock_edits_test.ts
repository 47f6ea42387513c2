import { deepStrictEqual, match, strictEqual } from "node:assert";
import { compile, type CompileOptions } from "../../src/compile/mod.ts";
import { describeChange } from "../../src/resolve/lock/findings.ts";
import { on } from "../support/expect.ts";

const OUT = { gpio: "auto", mode: "output" };
const ANALOG = { gpio: "auto", mode: "analog" };
const I2C = { type: "i2c", sda: "auto", scl: "auto" };
const group = (pins: object) => ({ type: "group", pins });

const lockOf = (pins: object, gone?: object, chip = "rp2040") =>
  JSON.stringify({ version: 1, targets: { t: { chip, pins, gone } } });

async function gen(pinout: object, lock?: string, options: CompileOptions = {}) {
  const readChipFile = (path: string) =>
    JSON.stringify({
      version: 1,
      id: path.slice(2),
      name: "Mine",
      sources: [],
      bankSize: 8,
      pins: [0, 1, 2].map((number) => ({ name: `${path[2].toUpperCase()}${number}`, number })),
    });
  const result = await compile(JSON.stringify(pinout), { lock, readChipFile, ...options });
  const byTarget = Object.fromEntries(
    result.boards.map(({ target, assignments }) => [target, Object.fromEntries(assignments)]),
  );
  return {
    pins: byTarget.t,
    byTarget,
    lock: result.lock?.text,
    told: result.lock?.changes.map(describeChange),
    codes: result.diagnostics.map(({ code }) => code),
    first: result.diagnostics[0],
  };
}

const pico = (pins: object, peripherals = {}) => on("rp2040", { pins, peripherals });

Deno.test("a renamed entry keeps its pin, and correcting the name restores the lock", async () => {
  const { lock } = await gen(pico({ fan: OUT }), lockOf({ fan: "GPIO9" }));
  const typo = await gen(pico({ fna: OUT }), lock);
  deepStrictEqual(typo.pins, { fna: "GPIO9" });
  deepStrictEqual(typo.told, ['"fna" on t keeps GPIO9, which it had as "fan"']);
  strictEqual((await gen(pico({ fan: OUT }), typo.lock)).lock, lock);
});

Deno.test("every kind of rename and reshaping keeps the pins", async () => {
  const spi = { type: "spi", sck: 2, mosi: 3 };
  const cases = [
    [{ a: "GPIO9" }, pico({ a: ["auto", "auto"] }), { "a[0]": "GPIO9" }],
    [{ a: "GPIO9" }, pico({ a: [5, "auto"] }), { "a[1]": "GPIO9" }],
    [{ "a[0]": "GPIO9", "a[1]": "GPIO8" }, pico({ a: OUT }), { a: "GPIO9" }],
    [{ a: "GPIO9" }, pico({ b: ["auto", "auto"] }), { "b[0]": "GPIO9" }],
    [{ "a[0]": "GPIO9", "a[1]": "GPIO8" }, pico({ b: ["auto", "auto", "auto"] }), {
      "b[0]": "GPIO9",
      "b[1]": "GPIO8",
    }],
    [{ a: "GPIO9" }, pico({}, { b: { type: "pwm", gpio: "auto" } }), { b: "GPIO9" }],
    [{ "x.sda": "GPIO8", "x.scl": "GPIO9" }, pico({}, { y: I2C }), {
      "y.sda": "GPIO8",
      "y.scl": "GPIO9",
    }],
    [{ sda: "GPIO8", scl: "GPIO9" }, pico({}, { y: I2C }), { "y.sda": "GPIO8", "y.scl": "GPIO9" }],
    [{ "g.a": "GPIO9", "g.b": "GPIO8" }, pico({}, { h: group({ a: OUT, b: OUT }) }), {
      "h.a": "GPIO9",
      "h.b": "GPIO8",
    }],
    [{ "g.a": "GPIO9", "g.tx": "GPIO8" }, pico({}, { g: group({ a: OUT, rx: OUT }) }), {
      "g.rx": "GPIO8",
    }],
    [{ a: "GPIO9", b: "GPIO8" }, pico({}, { g: group({ a: OUT, b: OUT }) }), {
      "g.a": "GPIO9",
      "g.b": "GPIO8",
    }],
    [{ "s.cs": "GPIO9" }, pico({}, { s: { ...spi, devices: { lcd: { cs: "auto" } } } }), {
      "s.lcd.cs": "GPIO9",
    }],
    [{ "s.lcd.cs": "GPIO9" }, pico({}, { s: { ...spi, devices: { tft: { cs: "auto" } } } }), {
      "s.tft.cs": "GPIO9",
    }],
    [{ a: "GPIO20", "x.sda": "GPIO8", "x.scl": "GPIO9" }, pico({ b: OUT }, { y: I2C }), {
      b: "GPIO20",
      "y.sda": "GPIO8",
    }],
    [{ "a[0]": "GPIO8", "a[1]": "GPIO9" }, pico({ a: ["auto"], b: OUT }), { b: "GPIO9" }],
    [{ "a[0]": "GPIO8", b: "GPIO9" }, pico({ a: ["auto", "auto"] }), { "a[1]": "GPIO9" }],
    [{ "gps.tx": "GPIO8", "gps.rx": "GPIO9" }, pico({ gpsTx: OUT, gps_rx: "auto" }), {
      gpsTx: "GPIO8",
      gps_rx: "GPIO9",
    }],
  ];
  for (const [before, pinout, expected] of cases) {
    const { pins } = await gen(pinout, lockOf(before));
    deepStrictEqual(pins, { ...pins, ...expected }, JSON.stringify(pinout));
  }
});

Deno.test("an entry of another kind is no rename", async () => {
  const cases = [
    [{ a: "GPIO2" }, pico({ b: ANALOG }), { b: "GPIO26" }],
    [{ "x.sda": "GPIO2", "x.scl": "GPIO3" }, pico({ b: OUT }), { b: "GPIO4" }],
    [{ "u.tx": "GPIO4" }, pico({}, { u: { type: "uart", rx: "auto" } }), { "u.rx": "GPIO5" }],
  ];
  for (const [before, pinout, expected] of cases) {
    deepStrictEqual((await gen(pinout, lockOf(before))).pins, expected);
  }
});

Deno.test("the pins of entries that have gone are remembered, spared, and given back", async () => {
  const out = await gen(pico({ c: OUT }), lockOf({ a: "GPIO3", b: "GPIO2", c: "GPIO9" }));
  deepStrictEqual(JSON.parse(out.lock).targets.t.gone, { a: "GPIO3", b: "GPIO2" });
  strictEqual(out.told[0], '"a" on t gives up GPIO3, which the lock remembers');
  const added = await gen(pico({ c: OUT, d: OUT }), out.lock);
  strictEqual(added.pins.d, "GPIO4");
  const back = await gen(pico({ a: OUT, b: OUT, c: OUT, d: OUT }), added.lock);
  deepStrictEqual(back.pins, { a: "GPIO3", b: "GPIO2", c: "GPIO9", d: "GPIO4" });
  deepStrictEqual(back.told, ['"a" on t gets GPIO3 back', '"b" on t gets GPIO2 back']);
  strictEqual(JSON.parse(back.lock).targets.t.gone, undefined);
});

Deno.test("a remembered pin goes to another last, and then its owner's return is a conflict", async () => {
  const three = { gpio: ["auto", "auto", "auto"], mode: "analog" };
  const lock = lockOf({}, { old: "GPIO26" });
  const spared = await gen(pico({ a: three }), lock);
  deepStrictEqual(Object.values(spared.pins), ["GPIO27", "GPIO28", "GPIO29"]);
  const taken = await gen(pico({ a: three, b: ANALOG }), spared.lock);
  deepStrictEqual(taken.told, ['"b" on t gets GPIO26, which "old" had']);
  const { first } = await gen(pico({ a: three, b: ANALOG, old: OUT }), taken.lock);
  match(first.message, /^"old" is back, but the lock has given its pin GPIO26 to "b"$/);
});

Deno.test("a pin with a warning is taken before a remembered one", async () => {
  const { pins, codes } = await gen(
    on({ chip: "esp32c3", reserved: [0, 1, 3] }, { pins: { a: ANALOG } }),
    lockOf({}, { old: "GPIO4" }, "esp32c3"),
  );
  deepStrictEqual([pins, codes], [{ a: "GPIO2" }, ["strapping-pin"]]);
});

Deno.test("an entry that was taken for renamed can't come back to another pin in silence", async () => {
  const { lock } = await gen(pico({ heater: OUT }), lockOf({ fan: "GPIO9" }));
  const { first } = await gen(pico({ fan: OUT, heater: OUT }), lock);
  match(
    first.help,
    /new pin, run anypin gen --update fan; .* GPIO9, run anypin gen --update heater$/,
  );
  for (
    const [name, pins] of [["fan", { fan: "GPIO2", heater: "GPIO9" }], ["heater", {
      fan: "GPIO9",
      heater: "GPIO2",
    }]]
  ) {
    deepStrictEqual(
      (await gen(pico({ fan: OUT, heater: OUT }), lock, { update: [name] })).pins,
      pins,
    );
  }
});

Deno.test("a rename to a name that was used before is offered as one", async () => {
  const lock = lockOf({ status: "GPIO2", z: "GPIO9" }, { led: "GPIO2" });
  const pinout = pico({ status: OUT, led: OUT });
  match(
    (await gen(pinout, lock)).first.help,
    /^if it is the new name of "z", run anypin gen --rename z=led;/,
  );
  strictEqual((await gen(pinout, lock, { renames: new Map([["z", "led"]]) })).pins.led, "GPIO9");
});

Deno.test("the parts that are away follow their entry's new name", async () => {
  const lock = lockOf({ "wheel.a": "GPIO8" }, { "wheel.push": "GPIO9" });
  const whole = pico({}, { knob: group({ a: OUT, push: OUT }) });
  const renamed = await gen(pico({}, { knob: group({ a: OUT }) }), lock);
  for (const from of [lock, renamed.lock]) {
    strictEqual((await gen(whole, from)).pins["knob.push"], "GPIO9");
  }
});

Deno.test("a pin that was rewired under its new name stays there under the old one", async () => {
  const moved = await gen(pico({ b: ANALOG }), lockOf({ b: "GPIO9" }, { a: "GPIO9" }), {
    update: [],
  });
  deepStrictEqual((await gen(pico({ a: OUT }), moved.lock)).pins, { a: "GPIO26" });
});

Deno.test("update by name forgets an entry that has gone, or has a new one chosen anew", async () => {
  const forgot = await gen(pico({ b: OUT }), lockOf({}, { a: "GPIO2" }), { update: ["a"] });
  deepStrictEqual([forgot.pins, JSON.parse(forgot.lock).targets.t.gone], [
    { b: "GPIO2" },
    undefined,
  ]);
  const anew = await gen(pico({ b: OUT }), lockOf({ a: "GPIO9" }), { update: ["b"] });
  deepStrictEqual(anew.pins, { b: "GPIO2" });
});

Deno.test("renames that can't be told apart stop, and say what to run", async () => {
  const lock = lockOf({ fan: "GPIO3", pump: "GPIO2" });
  const alike = await gen(pico({ fan_out: OUT, pump_out: OUT }), lock);
  deepStrictEqual([alike.codes, alike.lock, alike.pins], [["lock-conflict"], undefined, undefined]);
  match(alike.first.help, /^run anypin gen --rename fan=fan_out --rename pump=pump_out, if that/);
  for (const pins of [{ x: OUT, y: OUT }, { x: OUT }, { fan: OUT, x: OUT, y: OUT }]) {
    match((await gen(pico(pins), lock)).first.help, /--rename OLD=NEW, .* anypin gen --update$/);
  }
  const renames = new Map([["fan", "x"], ["pump", "y"]]);
  const told = await gen(pico({ x: OUT, y: OUT }), lock, { renames });
  deepStrictEqual([told.pins, JSON.parse(told.lock).targets.t.gone], [
    { x: "GPIO3", y: "GPIO2" },
    undefined,
  ]);
  const anew = await gen(pico({ x: OUT, y: OUT }), lock, { update: [] });
  deepStrictEqual(anew.pins, { x: "GPIO4", y: "GPIO5" });
});

Deno.test("stated renames can swap two names", async () => {
  const renames = new Map([["a", "b"], ["b", "a"]]);
  const { pins, told } = await gen(pico({ a: OUT, b: OUT }), lockOf({ a: "GPIO2", b: "GPIO3" }), {
    renames,
  });
  deepStrictEqual(pins, { a: "GPIO3", b: "GPIO2" });
  strictEqual(told[0], '"b" on t moves from GPIO3 to GPIO2, which "a" had');
});

const picos = (...names: string[]) => ({
  targets: Object.fromEntries(names.map((name) => [name, { chip: "rp2040" }])),
  pins: {
    led: { ...OUT, gpio: names.includes("written") ? { written: 4, default: "auto" } : "auto" },
  },
});
const TWO_TARGETS = JSON.stringify({
  version: 1,
  targets: {
    a: { chip: "rp2040", pins: { led: "GPIO8" } },
    b: { chip: "rp2040", pins: { led: "GPIO9" } },
  },
});

Deno.test("two renamed targets of one chip stop until they are told apart", async () => {
  const unclear = await gen(picos("left", "right"), TWO_TARGETS);
  deepStrictEqual([unclear.codes, unclear.byTarget], [["lock-conflict"], {}]);
  const renames = new Map([["a", "right"]]);
  deepStrictEqual((await gen(picos("left", "right"), TWO_TARGETS, { renames })).byTarget, {
    left: { led: "GPIO9" },
    right: { led: "GPIO8" },
  });
});

Deno.test("a target with no open pin is not taken for a renamed one", async () => {
  const { byTarget, told } = await gen(picos("written", "a", "c"), TWO_TARGETS);
  deepStrictEqual([byTarget.c, told], [{ led: "GPIO9" }, [
    'the target "c" keeps its pins on the rp2040, which it had as "b"',
  ]]);
});

Deno.test("a target gets its pins back after it was away, or had another chip", async () => {
  const away = await gen(picos("a"), TWO_TARGETS);
  deepStrictEqual((await gen(picos("a", "b"), away.lock)).byTarget.b, { led: "GPIO9" });
  const renamed = { ...picos("a", "b"), pins: { lamp: OUT } };
  deepStrictEqual((await gen(renamed, away.lock)).byTarget.b, { lamp: "GPIO9" });
  const other = await gen(on("esp32", { pins: { led: OUT } }), lockOf({ led: "GPIO9" }));
  deepStrictEqual((await gen(pico({ led: OUT }), other.lock)).pins, { led: "GPIO9" });
});

Deno.test("a chip file keeps its pins under another id, unless they have other names", async () => {
  const lock = lockOf({ led: "M2" }, undefined, "mine");
  deepStrictEqual((await gen(on("./mine_v2", { pins: { led: OUT } }), lock)).pins, { led: "M2" });
  deepStrictEqual((await gen(on("./other", { pins: { led: OUT } }), lock)).pins, { led: "O0" });
  const renamedToo = await gen({ targets: ["./mine_v2"], pins: { led: OUT } }, lock);
  deepStrictEqual(renamedToo.byTarget, { mine_v2: { led: "M2" } });
});

Deno.test("a target that is renamed back doesn't get pins that were rewired since", async () => {
  const lock = JSON.stringify({
    version: 1,
    targets: { b: { chip: "rp2040", pins: { led: "GPIO9" } } },
    goneTargets: [{ name: "a", chip: "rp2040", pins: { led: "GPIO8" } }],
  });
  deepStrictEqual((await gen(picos("a"), lock)).codes, ["lock-conflict"]);
  deepStrictEqual((await gen(picos("a"), lock, { renames: new Map([["b", "a"]]) })).byTarget.a, {
    led: "GPIO9",
  });
});
