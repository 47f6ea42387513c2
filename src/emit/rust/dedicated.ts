/** Bundles on esp-hal's dedicated GPIO. They can share channels, so they are connected together. */
import { quoted } from "#kernel/phrases.ts";
import type { Bundle } from "../../model/board.ts";
import type { Gpio } from "../../model/signals.ts";
import { type Access, hex, type Link, maskOf } from "../native/bit_moves.ts";
import { joined } from "../native/names.ts";
import { spaced } from "../native/prose.ts";
import { bundleItems, bundleType, bundleValue, lendersTo, lentType } from "./bundles.ts";
import {
  type Channel,
  channelsOf,
  driverName,
  linksOf,
  obstacle,
  renumbered,
} from "./dedicated_channels.ts";
import { fieldName } from "./names.ts";
import { type Module, Resource } from "./resource.ts";
import { bind, block, call, doc, item, layout, method, plain, record } from "./syntax.ts";

const local = (pin: { name: string }): string => pin.name.toLowerCase();

export function dedicatedResource(module: Module, asked: Bundle[]): Resource {
  const bundles = renumbered(asked);
  for (const bundle of bundles) {
    const reason = obstacle(module, bundle);
    if (!reason) continue;
    module.refusals.push({
      path: bundle.name,
      message: `${quoted(bundle.name)} can't be a dedicated bundle in Rust: ${reason}`,
      help: 'leave out "dedicated", and the bundle will use the GPIO registers',
    });
  }
  const resource = new Resource(module, "Dedicated", ["The dedicated GPIO channels."]);
  const singleton = resource.own("channels", "GPIO_DEDICATED");
  const channels = [
    ...new Map(bundles.flatMap(channelsOf).map((c) => [driverName(c), c])).values(),
  ];
  const lenders = lendersTo(module.board, bundles);
  const paths = channels.flatMap(({ pins }) => pins.map(({ path }) => path));
  const parameter = ({ names }: Gpio): string => fieldName(joined(...names, "pins"));
  const outputs = channels.filter(({ mode }) => mode !== "input");
  const fields = outputs.map((
    channel,
  ): [string, string] => [driverName(channel), driverName(channel)]);
  const body = [
    `let channels = gpio::dedicated::DedicatedGpio::new(${singleton});`,
    ...lenders.flatMap((lender) => unpack(lender, parameter(lender), paths)),
    // Inputs come first: they keep no driver, so their pins are free to be lent again.
    ...[...channels.filter(({ mode }) => mode === "input"), ...outputs].flatMap(connect),
    ...layout("", record("DedicatedBundles", [...fields, ["pins", "core::marker::PhantomData"]])),
  ];
  const parameters = lenders.map((lender) =>
    `${resource.names.claim(parameter(lender), lender.path)}: &'a mut ${lentType(module, lender)}`
  );
  resource.methods.push([
    ...doc(1, "Connects the pins to their channels, which only this core can use."),
    ...parameters.length > 6 ? ["#[allow(clippy::too_many_arguments)]"] : [],
    ...method("pub fn init<'a>", ["self", ...parameters], "DedicatedBundles<'a>", body),
  ]);
  resource.companions.push(...connected(resource, bundles, outputs));
  return resource;
}

/** Statements that give each wanted pin's driver a name of its own. */
function unpack({ entry, paths }: Gpio, parameter: string, wanted: string[]): string[] {
  const names = entry.pins.map((pin, i) => pin && wanted.includes(paths[i]) ? local(pin) : "_");
  if (!entry.list) return bind(names[0], parameter);
  const pattern = `[${names.join(", ")}]`;
  const optional = entry.pins.includes(null) ? names.filter((name) => name !== "_") : [];
  return [
    // The 2021 style and the 2024 one break a long pattern differently.
    ...pattern.length > 60 ? ["#[rustfmt::skip]"] : [],
    ...bind(pattern, parameter),
    ...optional.map((name) => `let ${name} = ${name}.as_mut().unwrap();`),
  ];
}

function connect(channel: Channel): string[] {
  const name = driverName(channel);
  const token = `channels.channel${channel.number}`;
  const first = local(channel.pins[0]);
  if (channel.mode === "input") {
    const driver = call(
      "gpio::dedicated::DedicatedGpioInput::new",
      `${token}.input`,
      `&mut *${first}`,
    );
    return layout("", driver, ";");
  }
  const level = `let level = ${first}.output_level();`;
  if (channel.mode === "flex") {
    return [
      level,
      ...bind(`mut ${name}`, call("gpio::dedicated::DedicatedGpioFlex::new", token, first)),
      `${name}.set_output_enabled(false);`,
      `${name}.set_level(level);`,
    ];
  }
  return [
    ...bind(`mut ${name}`, call("gpio::dedicated::DedicatedGpioOutput::new", `${token}.output`)),
    `${name}.set_level(${first}.output_level());`,
    ...channel.pins.map((pin) => `let ${name} = ${name}.with_pin(${local(pin)});`),
  ];
}

function connected(resource: Resource, bundles: Bundle[], outputs: Channel[]): string[][] {
  const fields = outputs.map((channel) => {
    const driver = channel.mode === "flex" ? "DedicatedGpioFlex" : "DedicatedGpioOutput";
    return `${driverName(channel)}: gpio::dedicated::${driver}<'a>,`;
  });
  const name = (text: string, bundle: Bundle): string =>
    `pub fn ${resource.names.claim(`${fieldName(text)}()`, bundle.name).slice(0, -2)}`;
  const methods = bundles.flatMap((bundle) => {
    const type = bundleType(bundle);
    const switches = channelsOf(bundle).map((c) =>
      `self.${driverName(c)}.set_output_enabled(enabled);`
    );
    return [
      [
        ...doc(1, `The bundle ${plain(bundle.name)}.`),
        ...method(name(bundle.name, bundle), ["&self"], `${type}<'_>`, bundleValue(type)),
      ],
      bundle.mode !== "flex" || switches.length === 0 ? [] : [
        ...doc(1, `Makes the pins of ${plain(bundle.name)} drive, or lets them go.`),
        ...method(
          name(`drive ${bundle.name}`, bundle),
          ["&mut self", "enabled: bool"],
          undefined,
          switches,
        ),
      ],
    ];
  });
  return [
    item(
      doc(0, "What [`Dedicated::init`] gives. Dropping it gives the pins back to their drivers."),
      block("pub struct DedicatedBundles<'a>", [
        ...fields,
        "pins: core::marker::PhantomData<&'a ()>,",
      ]),
    ),
    item([], block("impl DedicatedBundles<'_>", spaced(methods))),
    ...bundles.flatMap((bundle) =>
      bundleItems(resource.module, bundle, (use) =>
        [
          access(linksOf(use === "levels" ? bundle.dedicated?.inputs : bundle.dedicated?.outputs)),
        ].filter(({ links }) => links.length > 0))
    ),
  ];
}

function access(links: Link[]): Access {
  return {
    links,
    setHigh: ["gpio::dedicated::write_ll(pins, pins);"],
    setLow: ["gpio::dedicated::write_ll(pins, 0);"],
    write: [`gpio::dedicated::write_ll(${hex(maskOf(links.map(({ to }) => to)))}, pins);`],
    outputLevels: "gpio::dedicated::output_levels_ll()",
    levels: "gpio::dedicated::read_all_ll()",
  };
}
