import { chromium } from "playwright-core";
import { output } from "./report/boards.ts";

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

export async function launchChromium() {
  const executablePath = Deno.env.get("CHROMIUM") ?? (await output("which", ["chromium"])).trim();
  return chromium.launch({ executablePath, args: OFFLINE });
}
