"""What a short screen must keep in sight."""

_OUT_OF_SIGHT = """() => {
  const parts = "#prompt, #trick .card, #discards, #stage table, #hand:not(.many) .card, #felt [name=action]:enabled";
  return [...document.querySelectorAll(parts)].filter((part) => {
    const { top, bottom, left, right, height } = part.getBoundingClientRect();
    const frame = (part.closest(".asking") ?? document.documentElement).getBoundingClientRect();
    const slack = height / 5; // the fan's outer cards dip
    const isSwiped = part.closest(".many");
    return top < Math.max(0, frame.top) - slack || bottom > Math.min(innerHeight, frame.bottom) + slack
      || (!isSwiped && (left < 0 || right > innerWidth));
  }).map((part) => part.outerHTML.slice(0, 120));
}"""


def out_of_sight(page):
    """Those of the prompt, the trick, the moves and the hand that need scrolling to."""
    return page.evaluate(_OUT_OF_SIGHT)
