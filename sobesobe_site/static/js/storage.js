// What this browser remembers. Where storage is refused, as in some private windows, it lasts as long as the page.

const session = new Map();

export function recall(name) {
  try {
    return session.get(name) ?? localStorage.getItem(name);
  } catch {
    return null;
  }
}

export function remember(name, value) {
  try {
    localStorage.setItem(name, value);
  } catch {
    session.set(name, value);
  }
}
