// A button with data-copy puts the field that it names on the clipboard.

async function copy(button) {
  const field = document.getElementById(button.dataset.copy);
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
  } catch {
    // That exists only on https and localhost, and may be refused. Failing this too, the text is at least selected.
    if (!document.execCommand?.("copy")) return;
  }
  button.querySelector("span").textContent = button.dataset.copied;
}

document.addEventListener("click", ({ target }) => {
  const copier = target.closest("[data-copy]");
  if (copier) copy(copier);
});
