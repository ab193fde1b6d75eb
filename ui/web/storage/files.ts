// The Files dialog: the program's name, the buttons that open and save, and the drafts.
import type { Session } from "../client/session";
import { byId, find, onClick, setText } from "../dom";
import type { Editor } from "../editor/editor";
import { complain } from "../notice";
import type { Paper } from "../views/paper";
import type { Workspace } from "./workspace";
import { DraftList } from "./draft-list";
import { ImageList } from "./image-list";
import { isChanged } from "./images";
import { Opening } from "./opening";
import { Saving } from "./saving";
import { dataFile, endingOf, namesLanguage, plainName, withEnding } from "./work";

export class Files {
  readonly saving: Saving;

  private readonly nameField = find("program-name", HTMLInputElement);
  private readonly draftList: DraftList;

  constructor(
    private readonly workspace: Workspace,
    editor: Editor,
    private readonly session: Session,
    paper: Paper,
  ) {
    const saving = (this.saving = new Saving(workspace, session, paper));
    this.draftList = new DraftList(workspace);
    new Opening(workspace, session, new ImageList(workspace, session));

    onClick("show-files", () => this.show());
    onClick("new-program", () => workspace.openNew());
    onClick("open-file", () => byId("file-picker").click());
    onClick("open-data", () => byId("data-picker").click());
    onClick("save-unkept", () => saving.work());
    onClick("save-program", () => saving.program());
    onClick("save-data", () => saving.data());
    onClick("save-paper", () => saving.printout());
    onClick("save-tape", () => saving.punchedTape().catch(complain));
    onClick("save-state", () => saving.state().catch(complain));

    this.nameField.addEventListener("input", () => {
      const { value } = this.nameField;
      editor.rename(
        plainName(namesLanguage(value) ? value : value + endingOf(workspace.work.name)),
      );
      this.showDrafts();
    });
    addEventListener("beforeunload", (event) => {
      if (this.somethingToLose()) {
        event.preventDefault();
      }
    });
  }

  private somethingToLose(): boolean {
    const { drafts } = this.workspace;
    const { images, state } = this.session;
    const written = images.all.some(isChanged) || (state.running && images.inMachine);
    return drafts.endangered || (drafts.lasting && written);
  }

  private show(): void {
    const { work } = this.workspace;
    this.nameField.value = withEnding(work.name, "");
    find("save-data", HTMLButtonElement).disabled = dataFile(work) === undefined;
    for (const id of ["save-paper", "save-tape", "save-state"]) {
      find(id, HTMLButtonElement).disabled = !this.session.loaded;
    }
    this.showDrafts();
    find("files", HTMLDialogElement).showModal();
  }

  private showDrafts(): void {
    setText(byId("program-ending"), endingOf(this.workspace.work.name));
    this.draftList.show();
  }
}
