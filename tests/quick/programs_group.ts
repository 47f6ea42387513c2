import { importTests } from "./groups.ts";

await importTests("programs");
