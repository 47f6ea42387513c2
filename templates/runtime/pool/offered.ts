import { I2C, I2S, type Kind, PWM, RMT, SPI, TWAI, type TypeWith, UART } from "../kernel/kinds.ts";

const DRIVEN: Record<TypeWith<{ driver: true }>, Kind> = {
  i2c: I2C,
  spi: SPI,
  uart: UART,
  pwm: PWM,
  rmt: RMT,
};

/** The kinds that have a driver, and two more. Any other would cost every program its facts. */
export const OFFERED = /* @__PURE__ */ (() => ({ ...DRIVEN, i2s: I2S, twai: TWAI }))();

export type OfferedType = keyof typeof OFFERED;
export type OfferedBus = Exclude<OfferedType, "pwm" | "rmt">;

export const OFFERED_BUSES =
  /* @__PURE__ */ (() =>
    (Object.keys(OFFERED) as OfferedBus[]).filter((type) =>
      OFFERED[type].takes === "controller"
    ))();
