// The drafts as the visitor sees them: their list in Files, and the warning that they are not kept.
import { button, byId, counted, find, make, onClick } from "../dom";
import { ask } from "../notice";
import type { Workspace } from "./workspace";
import type { Draft } from "./drafts";

export class DraftList {
  constructor(private readonly workspace: Workspace) {
    workspace.edited.on(() => this.warn());
    workspace.opened.on(() => this.warn());
    onClick("erase-deleted", () => this.eraseDeleted());
  }

  show(): void {
    const { drafts } = this.workspace;
    const deleted = drafts.list(true);
    byId("drafts").replaceChildren(...drafts.list().map((draft) => this.row(draft)));
    byId("deleted-drafts").replaceChildren(...deleted.map((draft) => this.row(draft)));
    byId("deleted").hidden = deleted.length === 0;
    const willLast = drafts.willLast();
    byId("drafts-last").hidden = !willLast;
    byId("drafts-do-not-last").hidden = willLast;
    this.warn();
  }

  private warn(): void {
    byId("unkept").hidden = !this.workspace.drafts.endangered;
  }

  private row(draft: Draft): HTMLElement {
    const { workspace } = this;
    const when = new Date(draft.time).toLocaleString([], {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const lines = draft.text.trim().split("\n");
    const data = draft.data.trim() === "" && draft.rows === "" ? "" : ", with data";
    const title = make("strong", {}, draft.name);
    const card = button(
      "",
      () => workspace.openDraft(workspace.drafts.find(draft.id) ?? draft),
      "card close",
    );
    card.disabled = draft.deleted;
    card.append(
      title,
      make("span", {}, `${when}, ${counted(lines.length, "line")}${data}`),
      make("code", {}, lines[0]?.slice(0, 80) ?? ""),
    );
    if (draft.id === workspace.draftId) {
      card.setAttribute("aria-current", "true");
      title.append(" ", make("mark", {}, "open"));
    }
    const toggle = button(draft.deleted ? "Restore" : "Delete", () => {
      workspace.setDeleted(draft.id, !draft.deleted);
      this.show();
      byId("drafts-title").focus({ preventScroll: true });
    });
    return make("li", {}, card, toggle);
  }

  private async eraseDeleted(): Promise<void> {
    const { workspace } = this;
    const doomed = workspace.drafts.list(true);
    const names = doomed.map(({ name }) => name).join(", ");
    const question = `Erase ${counted(doomed.length, "draft")} for good?`;
    if (await ask(question, `There will be no way to get back ${names}.`, ["Erase"])) {
      // Another window may have restored one while the question was open.
      const erased = doomed.filter(({ id }) => workspace.drafts.find(id)?.deleted);
      erased.forEach(({ id }) => workspace.drafts.erase(id));
      if (erased.some(({ id }) => id === workspace.draftId)) {
        workspace.openNew();
      }
      find("files", HTMLDialogElement).close();
      this.warn();
    }
  }
}
