import type { Backend } from "../backend.ts";
import { type Lease, PinError } from "../lease.ts";
import { type Bytes, wholeNumber } from "./arguments.ts";
import { byName, Device } from "./bus.ts";
import { type Frequency, hertz } from "./frequency.ts";
import { SpiBus, type SpiMode, type SpiSettings, type SpiStep, type SpiTarget } from "./spi_bus.ts";
import { type Outcome, run, type Style } from "./style.ts";

export type { SpiMode, SpiSettings, SpiStep };

export interface SpiConfig {
  /** The fastest that the clock may run. */
  readonly frequency?: Frequency;
  readonly mode?: SpiMode;
}

/** One chip select with its own clock and mode. It is low for the whole of each call. */
export class SpiDevice<S extends Style = "blocking"> extends Device<SpiBus, S, SpiTarget> {
  get frequency(): number {
    return this.target.frequency;
  }

  get mode(): SpiMode {
    return this.target.mode;
  }

  /** Sends and receives at once. Gives the bytes received: in `buffer`, or in a new array. */
  transfer(bytes: Bytes, buffer?: Uint8Array): Outcome<S, Uint8Array> {
    return run(this.style, this.bus.transfer(this.style, this.target, bytes, buffer));
  }

  /** Runs the steps with the chip select low throughout, and no other device in between. */
  transaction(steps: readonly SpiStep[]): Outcome<S, void> {
    return run(this.style, this.bus.transaction(this.style, this.target, steps));
  }

  /** The same chip select with another clock or mode, as an SD card needs while it starts. */
  withConfig({ frequency = this.frequency, mode = this.mode }: SpiConfig): SpiDevice<S> {
    wholeNumber("an SPI mode", mode, 0, 3);
    const target = { cs: this.target.cs, frequency: hertz(frequency), mode };
    return new SpiDevice(this.bus, this.style, target);
  }

  declare intoAsync: () => SpiDevice<"async">;
  declare intoBlocking: () => SpiDevice<"blocking">;
}

/** An SPI controller: 8-bit words, highest bit first. Its own calls use `cs`, if that is one pin. */
export class Spi<Name extends string = never, S extends Style = "blocking"> extends SpiDevice<S> {
  /** The devices that the pinout names. */
  readonly devices: Readonly<Record<Name, SpiDevice<S>>>;

  constructor(bus: SpiBus, style: S) {
    const { cs: selects = [], csList, frequency, mode, devices = [] } = bus.settings;
    const cs = csList || selects.length > 1 ? undefined : selects[0] ?? undefined;
    super(bus, style, { cs, frequency, mode });
    this.devices = byName(
      devices,
      (device) => new SpiDevice(bus, style, { ...device, cs: device.cs ?? cs }),
    );
  }

  /** The device on the nth pin of the `cs` list. */
  device(index: number): SpiDevice<S> {
    const cs = this.bus.settings.cs?.[index];
    if (typeof cs !== "number") {
      throw new PinError("unavailable", `${this.bus.lease.owner} has no cs[${index}] here`);
    }
    return new SpiDevice(this.bus, this.style, { ...this.target, cs });
  }

  /** The same bus, with calls that return promises. This handle stays usable. */
  declare intoAsync: () => Spi<Name, "async">;
  declare intoBlocking: () => Spi<Name, "blocking">;

  /** Ends the bus in both styles, and its devices. Unfinished async calls reject. */
  release(): void {
    this.bus.lease.release();
  }
}

export function openSpi<Name extends string = never>(
  backend: Backend,
  settings: SpiSettings<Name>,
  lease: Lease,
): Spi<Name> {
  return new Spi(new SpiBus(backend, settings, lease), "blocking");
}
