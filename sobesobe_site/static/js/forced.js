// Plays a card that leaves no choice, for someone who has asked for that.
// An instant card would tell the table that it was forced, so it takes as long as one of this player's real choices.

const SHORTEST = 900;
const LONGEST = 6_000;
const thinkingTimes = [1_300, 1_900, 2_700];
let timer, asked;

const forcedCard = () => document.querySelector("#holding[data-forced] button.held:enabled");

/** When the game has moved on. */
export function considerForced() {
  clearTimeout(timer);
  asked = performance.now();
  if (!("playForced" in document.documentElement.dataset) || !forcedCard()) return;
  const usual = thinkingTimes[Math.floor(Math.random() * thinkingTimes.length)];
  timer = setTimeout(() => forcedCard()?.click(), usual * (0.85 + Math.random() * 0.3));
}

/** When the player makes a move. */
export function noteChoice(button) {
  clearTimeout(timer);
  if (forcedCard() || !button.matches(".held")) return;
  thinkingTimes.push(Math.min(Math.max(performance.now() - asked, SHORTEST), LONGEST));
  if (thinkingTimes.length > 12) thinkingTimes.shift();
}
