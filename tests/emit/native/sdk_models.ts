/**
 * The integer arithmetic of the SDKs' drivers, written from their sources: ESP-IDF's release/v5.5
 * and release/v6.0, and the Pico SDK 2.1. Each gives the frequency that comes out, or throws where the
 * driver returns an error.
 */
import assert from "node:assert/strict";

const div = (a, b) => Math.floor(a / b);

/** `MCPWM_GROUP_CLOCK_DEFAULT_PRESCALE`, from `mcpwm_private.h`. */
export const IDF_VERSIONS = { "5.5": 2, "6.0": 1 };

/** `soc/clk_tree_defs.h`, by the endings of the names. RC_FAST is at its nominal frequency. */
export function idfClock(chip, name) {
  const own = {
    XTAL: { esp32h2: 32e6, esp32c5: 48e6 }[chip] ?? 40e6,
    RC_FAST: ["esp32", "esp32s2", "esp32h2"].includes(chip) ? 8.5e6 : 17.5e6,
    PLL_DIV: { esp32c2: 60e6, esp32h2: 96e6 }[chip] ?? 80e6,
    APB: 80e6,
    PLL_F80M: 80e6,
    REF_TICK: 1e6,
    PLL160M: 160e6,
    PLL96M: 96e6,
    SPI_CLK_SRC_DEFAULT:
      { esp32c2: 40e6, esp32h2: 48e6, esp32c5: 160e6, esp32c61: 160e6, esp32p4: 480e6 }[chip] ??
        80e6,
  };
  const key = Object.keys(own).find((key) => name.replace(/_CLK$/, "").endsWith(key));
  assert.ok(key, name);
  return own[key];
}

/** One group, and `mcpwm_new_timer` on it. */
export function mcpwmGroup(version, sourceHz) {
  let fixed = 0;
  return (resolution, periodTicks) => {
    assert.ok(Number.isInteger(resolution) && periodTicks > 0 && periodTicks < 65536);
    let group = fixed || IDF_VERSIONS[version];
    let own = div(div(sourceHz, group), resolution);
    if (own < 1 || own > 256) {
      let fit;
      for (let tried = 1; tried <= 256; tried++) {
        const ratio = div(div(sourceHz, tried), resolution);
        if (ratio < 1 || ratio > 256) continue;
        fit ??= [tried, ratio];
        if (div(sourceHz, tried) !== resolution * ratio) continue;
        fit = [tried, ratio];
        break;
      }
      if (!fit) throw new RangeError("the group's clock can't match the resolution");
      [group, own] = fit;
    }
    if (fixed && fixed !== group) throw new RangeError("group prescale conflict");
    fixed = group;
    return sourceHz / group / own / periodTicks;
  };
}

/** The one group, and `rmt_select_periph_clock` on it. */
export function rmtGroup(chip) {
  const hasPrescaler = !["esp32", "esp32s2"].includes(chip);
  let source;
  let groupHz = 0;
  return (clock, resolution) => {
    assert.ok(Number.isInteger(resolution));
    if ((source ??= clock) !== clock) throw new RangeError("group clock conflict");
    const dividerOn = (hz) => div(hz + div(resolution, 2), resolution);
    for (let by = 1; !groupHz && by <= (hasPrescaler ? 256 : 1); by++) {
      const hz = div(idfClock(chip, clock), by);
      if (dividerOn(hz) > 0 && dividerOn(hz) <= 256) groupHz = hz;
    }
    const divider = dividerOn(groupHz);
    if (divider < 1 || divider > 256) throw new RangeError("channel prescale out of the range");
    return groupHz / divider;
  };
}

/** `ledc_timer_config`. A `uint32_t` drops the frequency's fraction. */
export function ledcFrequency(sourceHz, frequency, bits) {
  const ticks = Math.trunc(frequency) * 2 ** bits;
  const divisor = div(sourceHz * 256 + div(ticks, 2), ticks);
  if (!(divisor > 0xFF && divisor <= 0x3FFFF)) throw new RangeError("can not be achieved");
  return sourceHz * 256 / divisor / 2 ** bits;
}

/** `spi_bus_add_device`. Only from 6.0 does the search for the source's divider stop at 256. */
export function idfSpiClock(version, chip, clock, hz) {
  let source = idfClock(chip, clock);
  if (["esp32c5", "esp32c61", "esp32p4"].includes(chip)) {
    const least = Math.max(2, (div(source, 80e6) + 1) & ~1);
    const total = div(source, hz);
    const last = version === "5.5" ? total : Math.min(total, 256);
    let by = least;
    while (by <= last && (total % by || total / by > 1024)) by += 2;
    if (by > last) by = least;
    assert.ok(by <= 256, "the source's divider fits its register");
    source = div(source, by);
  }
  if (hz > source) throw new RangeError("invalid sclk speed");
  if (hz > div(source, 4) * 3) return source;
  const mostPre = ["esp32", "esp32s2"].includes(chip) ? 8192 : 16;
  let best;
  for (let n = 2; n <= 64; n++) {
    const pre = Math.min(mostPre, Math.max(1, div(div(source, n) + div(hz, 2), hz)));
    const made = div(source, pre * n);
    if (!best || Math.abs(made - hz) <= Math.abs(best - hz)) best = made;
  }
  return best;
}

/** The Pico SDK's `uart_set_baudrate`. */
export function picoBaud(baud) {
  const divisor = div(8 * 125e6, baud) + 1;
  const whole = divisor >> 7;
  const sixtyFourths = whole === 0 ? 64 : whole >= 65535 ? 64 * 65535 : divisor >> 1;
  return 4 * 125e6 / sixtyFourths;
}

/** The Pico SDK's `spi_set_baudrate`. */
export function picoSpiClock(hz) {
  let prescale = 2;
  while (prescale <= 254 && 125e6 >= prescale * 256 * hz) prescale += 2;
  if (prescale > 254) throw new RangeError("frequency too low");
  let after = 256;
  while (after > 1 && div(125e6, prescale * (after - 1)) <= hz) after--;
  return div(125e6, prescale * after);
}
