// The page in a museum: it goes round the exhibits by itself, gives way to whoever touches it, and
// starts afresh when they have gone.
import type { Engine } from "../client/engine";
import { dismiss, notify } from "../notice";
import type { ExhibitPlayer } from "./exhibit-player";

/** With no touch, and no exhibit playing, for this long, the visitor is taken to have gone. */
const patienceMs = 90_000;
const warningMs = 15_000;

/** `startAfresh` makes the page forget all that a visitor has done. */
export function keepKiosk(player: ExhibitPlayer, engine: Engine, startAfresh: () => void): void {
  let broken = false;
  engine.failed.on(() => (broken = true));
  let lastSeenMs = performance.now();
  let warned = false;
  const noticeVisitor = (): void => {
    player.unattended = false;
    lastSeenMs = performance.now();
    if (warned) {
      warned = false;
      dismiss();
    }
  };
  // A screen reader or a voice may click or type with no pointer and no key.
  for (const event of ["pointerdown", "keydown", "wheel", "click", "input"]) {
    addEventListener(event, noticeVisitor, { capture: true, passive: true });
  }
  document.body.classList.add("kiosk");
  player.unattended = true;

  setInterval(() => {
    // Someone who is watching touches nothing.
    if (player.playing) {
      lastSeenMs = performance.now();
    }
    const aloneMs = performance.now() - lastSeenMs;
    if (aloneMs > patienceMs && (broken || player.broken)) {
      location.reload();
    } else if (aloneMs > patienceMs) {
      lastSeenMs = performance.now();
      warned = false;
      startAfresh();
      player.unattended = true;
      player.open();
    } else if (aloneMs > patienceMs - warningMs && !warned) {
      warned = true;
      notify(
        "Are you still there? Touch the screen, or this will be cleared for the next visitor.",
      );
    }
  }, 1000);
}
