import { useEverything } from "./interface.js";

await useEverything("", AbortSignal.timeout(1000));
