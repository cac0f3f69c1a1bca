// How a deal ended, on a slip over the felt. It belongs to this page alone, so nobody else waits while it is read.

const READING_TIME = 10_000;
const slip = document.getElementById("ending");
const text = document.getElementById("ending-text");
const latest = () => document.querySelector("#latest-ending .ending");

let known = Number(latest()?.dataset.deal ?? 0);
let timer, opener;

/** After each drawing. The last trick has `hold` seconds to itself first. */
export function noticeEnding(hold) {
  const ending = latest();
  const deal = Number(ending?.dataset.deal ?? 0);
  if (document.getElementById("result") ? !opener : deal < known) dismissEnding();
  else if (deal > known) {
    const html = ending.outerHTML;
    clearTimeout(timer);
    timer = setTimeout(() => show(html), hold * 1000);
  }
  known = deal;
}

export function dismissEnding() {
  clearTimeout(timer);
  if (slip.contains(document.activeElement)) (opener ?? document.getElementById("prompt"))?.focus({ preventScroll: true });
  slip.hidden = true;
  opener = undefined;
}

/** What somebody asked for stays until they close it. */
function show(html, askedBy) {
  clearTimeout(timer);
  text.innerHTML = html;
  slip.hidden = false;
  opener = askedBy;
  if (askedBy) slip.focus();
  else timer = setTimeout(fade, READING_TIME);
}

function fade() {
  if (slip.matches(":hover, :focus-within")) timer = setTimeout(fade, READING_TIME / 5);
  else dismissEnding();
}

async function callUp(link) {
  const response = await fetch(link.href, { headers: { "HX-Request": "true" } }).catch(() => undefined);
  if (response?.ok) show(await response.text(), link);
  else location.assign(link.href);
}

document.addEventListener("click", (event) => {
  if (event.target.closest("#ending button")) dismissEnding();
  const link = event.target.closest("a[data-ending]");
  if (!link || event.ctrlKey || event.metaKey || !window.fetch) return;
  event.preventDefault();
  callUp(link);
});

document.addEventListener("keydown", ({ key }) => key === "Escape" && dismissEnding());
