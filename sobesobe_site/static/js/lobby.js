// The home page's lists of tables.

import { follow, morph } from "./live.js";

const live = document.getElementById("live");
follow(live, ({ html }) => html && morph(live, html), 5_000);
