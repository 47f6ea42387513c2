/**
 * The arithmetic of embassy-stm32 0.6.0 (timer/low_level.rs, spi/mod.rs, i2c/v1.rs, usart/mod.rs)
 * and of ST's F4 HAL (stm32f4xx_hal_{i2c,uart}.h), written from their source. Each throws where
 * they panic, fail or overflow a register.
 */
import assert from "node:assert/strict";

const div = (a, b) => Math.floor(a / b);

function timerFor(clocks, bits) {
  const psc = div(clocks - 1, 2 ** bits);
  assert.ok(psc <= 0xffff, "PSC overflows");
  const arr = Math.min(Math.max(Math.ceil(clocks / (psc + 1)) - 1, 1), 2 ** bits - 1);
  return { prescaler: psc + 1, ticks: arr + 1 };
}

function i2cRate(clock, rate, ccrOf) {
  assert.ok(clock >= (rate <= 1e5 ? 2e6 : 4e6) && clock <= 50e6, "the bus's clock is out of range");
  const [steps, least] = rate <= 1e5 ? [2, 4] : [3, 1];
  const ccr = Math.max(ccrOf(rate * steps), least);
  assert.ok(ccr <= 0xfff, "CCR overflows");
  return clock / ccr / steps;
}

export const embassy = {
  pwmAtHertz: (clock, hertz) => timerFor(div(clock, hertz), 16),
  pwmAtMicroseconds: (clock, us, counterBits) => timerFor(div(clock * us, 1e6), counterBits),
  spi(clock, hertz) {
    assert.ok(hertz <= clock, "it is faster than the clock");
    return clock /
      2 ** (1 + [2, 5, 11, 23, 39, 95, 191].filter((n) => div(clock, hertz) > n).length);
  },
  i2c: (clock, hertz) => i2cRate(clock, hertz, (steps) => div(clock, steps)),
  uart(clock, baud) {
    const brr = div(clock, baud) + div(clock % baud + div(baud, 2), baud);
    assert.ok(brr >= 8 && brr <= 0xffff, "BRR is out of range");
    return clock / brr;
  },
};

export const hal = {
  i2c(clock, hertz) {
    assert.ok(hertz <= 400e3, "the speed is refused");
    return i2cRate(clock, hertz, (steps) => div(clock - 1, steps) + 1);
  },
  uart(clock, baud, samples) {
    const hundredths = div(clock * 100, samples * baud);
    const ticks = div(hundredths, 100) * samples + div(hundredths % 100 * samples + 50, 100);
    assert.ok(ticks >= samples && ticks < 4096 * samples, "BRR's mantissa is out of range");
    return clock / ticks;
  },
};
