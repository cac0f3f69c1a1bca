// A table's form: picking a set of rules moves the switches, and moving a switch picks the set that they now make.

const sets = [...document.querySelectorAll('#option-sets [name="rules"]')];
const switches = document.getElementById("switches");

const settingsOf = (set) => Object.entries(JSON.parse(set.dataset.switches));
const property = (value) => (typeof value === "boolean" ? "checked" : "value");
const isInForce = (set) => settingsOf(set).every(([name, value]) => set.form.elements[name][property(value)] === value);

for (const set of sets) {
  set.addEventListener("change", () => {
    if (!set.dataset.switches) switches.open = true;
    else for (const [name, value] of settingsOf(set)) set.form.elements[name][property(value)] = value;
  });
}

switches?.addEventListener("change", () => {
  const fitting = sets.find((set) => !set.dataset.switches || isInForce(set));
  if (fitting) fitting.checked = true;
});
