// A few sounds, synthesised on the spot. There are none until the player asks for them, but for the doorbell.

import { recall } from "./storage.js";

/** Each note is [hertz, when it starts, how long it rings], in seconds. */
const TUNES = {
  move: [[190, 0, 0.07], [120, 0.01, 0.09]],
  turn: [[660, 0, 0.18], [880, 0.11, 0.3]],
  arrival: [[784, 0, 0.35], [622, 0.22, 0.6]],
  refused: [[196, 0, 0.12], [165, 0.1, 0.2]],
  over: [[523, 0, 0.3], [659, 0.13, 0.3], [784, 0.26, 0.3], [1047, 0.39, 0.7]],
};

let audio;

export function play(tune) {
  // Someone who waits for friends in another tab hears them come, unless they have switched the sound off.
  const isDoorbell = tune === "arrival" && document.hidden;
  if ((recall("sound") ?? (isDoorbell ? "on" : "off")) !== "on") return;
  try {
    ring(tune);
  } catch {
    // This browser has no sound to give.
  }
}

function ring(tune) {
  audio ??= new AudioContext();
  audio.resume().catch(() => {});
  for (const [frequency, delay, length] of TUNES[tune]) {
    const start = audio.currentTime + delay;
    const note = new OscillatorNode(audio, { type: "triangle", frequency });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.2, start).exponentialRampToValueAtTime(0.001, start + length);
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + length);
  }
}
