import "./styles/index.css";
import { render } from "preact";
import { App } from "./shell/app.tsx";
import { canRunCore } from "./shell/support.ts";
import { connectTest } from "./test/test-view.tsx";

// Until the app replaces it, the root holds the message for browsers that cannot run it.
const root = document.getElementById("app");
if (root && canRunCore()) {
  connectTest();
  root.replaceChildren();
  render(<App />, root);
}
