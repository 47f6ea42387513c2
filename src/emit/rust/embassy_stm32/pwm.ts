/** One of the STM32's timers. The driver works out its prescaler from the firmware's own clocks. */
import type { PwmField, PwmOutput, PwmUnitSetup, WiredOutput } from "../hal.ts";
import { bind, call, integer } from "../syntax.ts";

const ACTIVE_LOW = "timer::low_level::OutputPolarity::ActiveLow";
const SIMPLE = "timer::simple_pwm::SimplePwm";
const COMPLEMENTARY = "timer::complementary_pwm::ComplementaryPwm";

const channelOf = ({ hardware }: PwmOutput): string => `ch${hardware.channel + 1}`;
const pinNameOf = (o: PwmOutput): string => channelOf(o) + (o.hardware.complementary ? "n" : "");
const variantOf = ({ hardware }: PwmOutput): string => `timer::Channel::Ch${hardware.channel + 1}`;

export function timer(outputs: WiredOutput[], unit: string): PwmUnitSetup {
  const [{ hardware, frequency, exclusive }] = outputs;
  const name = hardware.unit.toLowerCase();
  const paired = outputs.some(({ hardware }) => hardware.complementary);
  const slots = [1, 2, 3, 4].flatMap((n) => paired ? [`ch${n}`, `ch${n}n`] : [`ch${n}`])
    .map((slot) => outputs.some((output) => pinNameOf(output) === slot) ? `Some(${slot})` : "None");
  const driver = paired ? COMPLEMENTARY : SIMPLE;
  const create = call(`${driver}::new`, unit, ...slots, "frequency", "counting");
  const start = [
    "let drive = gpio::OutputType::PushPull;",
    ...outputs.flatMap((output) => {
      const type = output.hardware.complementary
        ? `${COMPLEMENTARY}Pin`
        : "timer::simple_pwm::PwmPin";
      return bind(pinNameOf(output), call(`${type}::new`, output.pin, "drive"));
    }),
    `let frequency = time::Hertz(${integer(frequency)});`,
    "let counting = timer::low_level::CountingMode::EdgeAlignedUp;",
    ...bind(paired || exclusive ? `mut ${name}` : name, create),
  ];
  const singleton = `peripherals::${hardware.unit}`;
  if (!paired && !exclusive) {
    return {
      statements: [
        ...start,
        `let mut ${name} = ${name}.split();`,
        ...outputs.flatMap((output) => enable(`${name}.${channelOf(output)}`, output)),
      ],
      fields: outputs.map((output) => ({
        output,
        type: `${SIMPLE}Channel<'static, ${singleton}>`,
        value: `${name}.${channelOf(output)}`,
      })),
    };
  }
  // The driver stays whole: only so can it change its frequency, or drive complementary outputs.
  const whole: PwmField = {
    ...exclusive ? { output: outputs[0], name: "timer" } : { name },
    type: `${driver}<'static, ${singleton}>`,
    value: name,
    doc: `The driver of ${hardware.unit}, whose methods take the channel.`,
  };
  const doc = `This is its channel of ${hardware.unit}.`;
  return {
    statements: [
      ...start,
      ...outputs.flatMap((output) =>
        paired ? enablePaired(name, output) : enable(`${name}.${channelOf(output)}()`, output)
      ),
    ],
    fields: [
      ...outputs.map((output) => ({
        output,
        type: "timer::Channel",
        value: variantOf(output),
        doc,
      })),
      whole,
    ],
  };
}

function enable(channel: string, { activeLow }: PwmOutput): string[] {
  const invert = [`let polarity = ${ACTIVE_LOW};`, `${channel}.set_polarity(polarity);`];
  return [...activeLow ? invert : [], `${channel}.enable();`];
}

function enablePaired(driver: string, output: PwmOutput): string[] {
  // The driver enables both outputs of a channel, which makes the second the first's inverse.
  const { complementary } = output.hardware;
  const invert = [
    `let polarity = ${ACTIVE_LOW};`,
    `${driver}.set_${complementary ? "complementary" : "main"}_polarity(${
      variantOf(output)
    }, polarity);`,
  ];
  return [
    ...output.activeLow === complementary ? [] : invert,
    `${driver}.enable(${variantOf(output)});`,
  ];
}
