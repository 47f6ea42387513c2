import type { Backend } from "../backend.ts";
import type { LineSettings } from "../gpio/line.ts";
import type { Lease } from "../lease.ts";
import { wiringOf } from "../wiring.ts";
import { FlexBundle, InputBundle, OutputBundle } from "./bundles.ts";
import { BundleCore } from "./core.ts";
import type { BankLayout } from "./layout.ts";
import type { Write } from "./span.ts";

export interface BundleSettings {
  /** Each pin, and the entry that it is borrowed `from`. */
  readonly borrows: readonly (LineSettings & { readonly from: string })[];
  readonly layout: readonly BankLayout[];
}

/** The pinout fixes a generated bundle's channels. */
type Fixed<Bundle> = Omit<Bundle, "enable" | "disable">;

export type FixedOutputBundle = Fixed<OutputBundle>;
export type FixedInputBundle = Fixed<InputBundle>;
export type FixedFlexBundle = Fixed<FlexBundle>;

function borrow(backend: Backend, { borrows, layout }: BundleSettings, lease: Lease): BundleCore {
  const wiring = wiringOf(backend);
  for (const { pin, from } of borrows) wiring.hold(pin, from, lease);
  for (const settings of borrows) wiring.line(settings);
  const core = new BundleCore(lease);
  core.arrange(wiring, layout);
  return core;
}

/** The layout never changes, so a program may call its write itself, where a JIT can inline it. */
function direct<Bundle extends { writeBits: Write }>(bundle: Bundle, core: BundleCore): Bundle {
  bundle.writeBits = core.writeAll;
  return bundle;
}

export function openOutputBundle(
  backend: Backend,
  settings: BundleSettings,
  lease: Lease,
): FixedOutputBundle {
  const core = borrow(backend, settings, lease);
  return direct(new OutputBundle(core), core);
}

export function openInputBundle(
  backend: Backend,
  settings: BundleSettings,
  lease: Lease,
): FixedInputBundle {
  return new InputBundle(borrow(backend, settings, lease));
}

export function openFlexBundle(
  backend: Backend,
  settings: BundleSettings,
  lease: Lease,
): FixedFlexBundle {
  const core = borrow(backend, settings, lease);
  return direct(new FlexBundle(core), core);
}

/** For code that learns a bundle's mode only when it runs. */
export const BUNDLE_OPENERS = {
  inputBundle: openInputBundle,
  outputBundle: openOutputBundle,
  flexBundle: openFlexBundle,
} as const;
