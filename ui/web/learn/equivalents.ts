// The manual and the engine's remedies speak of the command line. This says what to do here instead.
import { make } from "../dom";

const equivalents = [
  ["--profile", "open Time, under the paper"],
  ["--speed 1", "choose True speed"],
  ["mercury list", "see the orders under Debug"],
  ["--check", "set “Checks” to “Stop at the first”, under Debug"],
  ["--unchecked", "set “Checks” to “None”, under Debug"],
  ["--data", "use the Data tape tab"],
  ["--drum-image", "open or make a drum image under Files"],
  ["--backing", "choose the store under Stores"],
  ["--switches", "set the hand switches under Console"],
  ["--prepulse", "press Prepulse under Console"],
] as const;

/** A paragraph for each command or option that the text mentions. */
export function equivalentsIn(text: string): HTMLElement[] {
  return equivalents
    .filter(([command]) => text.includes(command))
    .map(([command, here]) => make("p", {}, "For ", make("code", {}, command), `, ${here}.`));
}
