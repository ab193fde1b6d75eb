// The Share dialog, which makes a link to the work in hand.
import type { Session } from "../client/session";
import { byId, find, onClick } from "../dom";
import { sentence } from "../notice";
import { addressOf } from "./address";
import type { Workspace } from "./workspace";
import { writeLink } from "./links";
import { leavesOut, surroundings } from "./saving";

export function offerSharing(workspace: Workspace, session: Session): void {
  const field = find("link", HTMLTextAreaElement);
  const runs = find("link-runs", HTMLInputElement);
  const note = byId("link-note");

  const update = async (): Promise<void> => {
    const { speed, state } = session;
    const settings = [
      speed === "max" ? "" : `speed=${speed}`,
      state.switches === 0 ? "" : `switches=${state.switches}`,
      runs.checked ? "run" : "",
    ].filter(Boolean);
    const advice = session.images.inForce.length > 0 ? " Save an image, and send it too." : "";
    byId("link-omits").textContent = leavesOut("The link", surroundings(session)) + advice;
    try {
      field.value = addressOf(await writeLink(workspace.work, settings));
      note.textContent = location.protocol.startsWith("http")
        ? ""
        : "This copy of the page is not on the web, so the link opens only here. " +
          "The part from the # onwards will work with any other copy.";
    } catch (cause) {
      field.value = "";
      note.textContent = sentence(cause);
    }
    find("copy-link", HTMLButtonElement).disabled = field.value === "";
  };

  runs.addEventListener("change", () => void update());
  onClick("show-share", async () => {
    await update();
    find("share", HTMLDialogElement).showModal();
    byId("copy-link").focus();
  });
  onClick("copy-link", async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      note.textContent = "Copied.";
    } catch {
      note.textContent = "This browser will not let the page copy. The link is selected for you.";
    }
  });
}
