#!/usr/bin/env node
// The npm package's command. `deno task bundle` writes what it loads.
await import(new URL("../../dist/main.js", import.meta.url).href);
