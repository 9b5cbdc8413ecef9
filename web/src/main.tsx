import "./styles/index.css";
import { render } from "preact";
import { addFont } from "./styles/font.ts";
import { App } from "./shell/app.tsx";
import { canRunCore } from "./shell/support.ts";
import { connectAnalyse } from "./analyse/analyse-view.tsx";

// Until the app replaces it, the root holds the message for browsers that cannot run it.
const root = document.getElementById("app");
if (root && canRunCore()) {
  addFont();
  connectAnalyse();
  root.replaceChildren();
  render(<App />, root);
}
