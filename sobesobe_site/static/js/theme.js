// A classic script, so that it runs before the first paint and the page never flashes the wrong theme.
{
  const root = document.documentElement;
  root.classList.add("scripted");
  try {
    if (localStorage.theme) root.dataset.theme = localStorage.theme;
  } catch {
    // Storage is refused, so the system's theme it is.
  }

  document.addEventListener("click", ({ target }) => {
    if (!target.closest("[data-switch-theme]")) return;
    const system = window.matchMedia?.("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
    try {
      localStorage.theme = root.dataset.theme;
    } catch {
      // The choice lasts as long as the page.
    }
  });
}
