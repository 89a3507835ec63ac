import { render } from "preact";
import { App } from "./app.js";
import { keepAddress } from "./work/address.js";
import { followOutside, restoreWork } from "./work/restore.js";
import { applyTheme } from "./work/theme.js";

applyTheme();
await restoreWork();
keepAddress();
followOutside();

const root = document.getElementById("app") as HTMLElement;
root.replaceChildren();
render(<App />, root);
