import { run } from "./cli/mod.ts";
import { system } from "./cli/system.ts";

// An `await` here would keep the build from joining this file with those that it imports.
// A run that ends without a verdict must still not pass.
system.setExitCode(2);
run(system.args).then(system.setExitCode);
