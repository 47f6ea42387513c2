/** Crates on the real HALs, built by Debian's Rust. All share one target folder. */
import { testChip } from "../../support/chips.ts";
import { attempt, CACHE, folderWith } from "./tools.ts";

const FAMILIES = {
  esp32: {
    triple: "riscv32imac-unknown-none-elf",
    hal: (id) => `esp-hal = { version = "=1.2.2", features = ["${id}", "unstable"] }`,
  },
  rp2040: {
    triple: "thumbv6m-none-eabi",
    hal: () =>
      'embassy-rp = { version = "=0.10.0", default-features = false, ' +
      'features = ["rp2040", "unstable-pac", "critical-section-impl"] }',
  },
  stm32: {
    triple: "thumbv7em-none-eabihf",
    hal: (id) =>
      `embassy-stm32 = { version = "=0.6.0", features = ["${id}", "exti", "unstable-pac"] }`,
  },
};

/** The chips whose triple is not their family's. */
const TRIPLES = {
  esp32c2: "riscv32imc-unknown-none-elf",
  esp32c3: "riscv32imc-unknown-none-elf",
  esp32p4: "riscv32imafc-unknown-none-elf",
};

export const TARGET_FOLDER = `${CACHE}/cargo-target`;

const ENVIRONMENT = {
  ...Deno.env.toObject(),
  PATH: `/usr/bin:${Deno.env.get("PATH")}`,
  RUSTC: "/usr/bin/rustc",
  RUSTC_BOOTSTRAP: "1",
  CARGO_TARGET_DIR: TARGET_FOLDER,
  CARGO_INCREMENTAL: "0",
};

/** Gives the compiler's warnings and errors. A failure that is neither is thrown. */
export function cargo(command, id, sources, more = []) {
  const { triple, hal } = FAMILIES[testChip(id).family];
  const manifest = `
    [package]
    name = "firmware"
    edition = "2024"
    [dependencies]
    ${hal(id)}
    [profile.dev]
    debug = false
  `;
  const cwd = folderWith(`rust-${id}`, { "Cargo.toml": manifest, ...sources });
  const target = TRIPLES[id] ?? triple;
  const { status, stdout, stderr } = attempt(
    "/usr/bin/cargo",
    [command, "-Zbuild-std=core", `--target=${target}`, "--message-format=json", ...more],
    { cwd, env: ENVIRONMENT },
  );
  const messages = stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line))
    .filter(({ reason, message }) => reason === "compiler-message" && message.spans.length > 0)
    .map(({ message }) => message);
  if (status !== 0 && messages.length === 0) throw new Error(stdout.slice(-3000) + stderr);
  return messages;
}
