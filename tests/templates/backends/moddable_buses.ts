/** I2C, SPI and Serial for the stand-in of moddable_model.ts. */
export function moddableBuses({ pico, Native, time, world }) {
  const i2cDevices = new Map();
  const i2cBuses = new Map();
  const i2cConditions = [];
  const spiDevices = new Map();
  const uartDevices = new Map();
  const serials = new Map();
  const serialPorts = new Set();
  let openSpis = 0;
  const given = (...pins) => pins.filter((pin) => pin !== undefined);

  class I2C {
    constructor(options) {
      const { data, clock, address } = this.options = options;
      if (pico && (data % 2 || clock !== data + 1)) throw new Error("invalid configuration");
      if (!i2cBuses.has(data)) {
        i2cBuses.set(data, { claim: new Native(options, [data, clock]), addresses: new Set() });
      }
      const { addresses } = i2cBuses.get(data);
      if (addresses.has(address)) throw new RangeError("duplicate address");
      addresses.add(address);
    }
    write(bytes) {
      // An RP2040 sends nothing for an empty write, and so finds no fault.
      if (pico && bytes.length === 0) return;
      this.#device("write").write(bytes);
    }
    read(into) {
      into.set(this.#device("read").read(into.length));
    }
    writeRead(bytes, into, stop = true) {
      this.write(bytes);
      i2cConditions.push(pico && stop ? "stop" : "repeated start");
      this.read(into);
    }
    close() {
      const { claim, addresses } = i2cBuses.get(this.options.data);
      addresses.delete(this.options.address);
      if (addresses.size > 0) return;
      claim.close();
      i2cBuses.delete(this.options.data);
    }
    #device(verb) {
      const { data, address, timeout } = this.options;
      const device = i2cDevices.get(`${data} ${address}`);
      if (device?.stuck) time.pass(timeout);
      if (!device || device.stuck) throw new Error(`${verb} failed`);
      return device;
    }
  }

  class SPI extends Native {
    constructor(options) {
      if (options.hz > (pico ? 50e6 : 40e6)) throw new RangeError("invalid hz");
      // Port 0 is an ESP32's flash.
      if (!pico && options.port !== 1 && options.port !== 2) throw new RangeError("invalid port");
      super(options, given(options.clock, options.out, options.in));
      this.options = options;
      // modSPIInit sets up a controller and its pins only while no other instance is open.
      this.isSetUp = openSpis++ === 0;
    }
    close() {
      openSpis--;
      super.close();
    }
    transfer(bytes) {
      const { cs, device } = spiDevices.get(this.pins[0]);
      if (!this.isSetUp || (pico && bytes.length > 255) || world.level(cs)) return;
      bytes.set(device.transfer(bytes, { frequency: this.options.hz, mode: this.options.mode }));
    }
  }

  class Serial extends Native {
    incoming = [];
    #outgoing = [];
    #sentUntil = 0;
    constructor(options) {
      // An RP2040 never takes a closed port off its list.
      if (pico && serialPorts.has(options.port)) throw new RangeError("port in use");
      super(options, given(options.transmit, options.receive));
      this.options = options;
      serialPorts.add(options.port);
      // `#if UART_NUM_MAX > 2` tests an enum, so later ports read and write UART1's registers.
      this.isWired = options.port < 2;
      serials.set(options.receive, this);
    }
    read() {
      if (pico && this.incoming.length === 0) throw new Error("no data");
      return this.incoming.shift();
    }
    write(byte) {
      this.#send();
      if (this.#outgoing.length === 128) throw new Error("output full");
      this.#sentUntil = Math.max(this.#sentUntil, time.now) + 10_000 / this.options.baud;
      this.#outgoing.push({ byte, due: this.#sentUntil });
    }
    close() {
      this.#send();
      super.close();
    }
    #send() {
      while (this.#outgoing[0]?.due <= time.now) {
        const { byte } = this.#outgoing.shift();
        if (this.isWired) uartDevices.get(this.pins[0])?.receive([byte]);
      }
    }
  }

  return {
    io: { I2C, SPI, Serial },
    world: {
      i2cConditions,
      attachI2c: (sda, address, device) => i2cDevices.set(`${sda} ${address}`, device),
      attachSpi: (sck, cs, device) => spiDevices.set(sck, { cs, device }),
      attachUart: (tx, device) => uartDevices.set(tx, device),
      sendUart(rx, bytes) {
        const serial = serials.get(rx);
        if (serial.isWired) serial.incoming.push(...bytes);
        time.set(
          () => serial.incoming.length && serial.options.onReadable(serial.incoming.length),
          0,
        );
      },
    },
  };
}
