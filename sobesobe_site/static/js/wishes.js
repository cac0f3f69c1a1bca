// Asks the browser's leave for notifications, which it gives only in answer to a press.

const box = document.querySelector('[name="in_browser"]');
const warning = document.getElementById("not-allowed");

async function ask() {
  if (box.checked && window.Notification?.permission === "default") await Notification.requestPermission();
  warning.hidden = !box.checked || window.Notification?.permission === "granted";
}

box.addEventListener("change", ask);
warning.hidden = !box.checked || window.Notification?.permission === "granted";
