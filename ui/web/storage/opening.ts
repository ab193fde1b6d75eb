// Opening the visitor's files, whether they are chosen or dropped on the page.
import { toBase64 } from "../bytes";
import type { BinaryFile, TextFile } from "../client/protocol";
import type { Session } from "../client/session";
import { find, onClick } from "../dom";
import { complain, dismiss, notify } from "../notice";
import type { Workspace } from "./workspace";
import type { ImageList } from "./image-list";
import {
  blank,
  longestText,
  noData,
  plainFileName,
  plainName,
  typedDataName,
  type DataTape,
} from "./work";

const largestFile = 64 * 2 ** 20;

export class Opening {
  constructor(
    private readonly workspace: Workspace,
    private readonly session: Session,
    private readonly imageList: ImageList,
  ) {
    for (const id of ["file-picker", "data-picker"]) {
      const picker = find(id, HTMLInputElement);
      picker.addEventListener("change", () => {
        void this.openAll([...(picker.files ?? [])], id === "data-picker");
        picker.value = "";
      });
    }
    onClick("clear-data", () => this.openData(noData));
    // Before the editor, which would paste a dropped file's bytes as if they were UTF-8.
    const take = (event: DragEvent): void => {
      if (event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        event.stopPropagation();
        if (event.type === "drop") {
          void this.openAll([...event.dataTransfer.files], false);
        }
      }
    };
    addEventListener("dragover", take, true);
    addEventListener("drop", take, true);
  }

  /** Data goes last, since opening a program clears the data tape. */
  private async openAll(files: File[], allData: boolean): Promise<void> {
    const isData = ({ name }: File): boolean => allData || /\.(dat|data|csv|tsv)$/i.test(name);
    dismiss();
    const data: (() => void)[] = [];
    try {
      for (const file of files) {
        await this.open(file, isData(file), (opening) => data.push(opening));
      }
      for (const opening of data) {
        opening();
      }
    } catch (cause) {
      complain(cause);
    }
  }

  private async open(
    chosen: File,
    asData: boolean,
    putOff: (opening: () => void) => void,
  ): Promise<void> {
    const { workspace, session } = this;
    const name = plainFileName(chosen.name);
    const tooLarge = new Error(`The file ${name} is too large for this page to open.`);
    if (chosen.size > largestFile) {
      throw tooLarge;
    }
    const file = { name, bytes: toBase64(new Uint8Array(await chosen.arrayBuffer())) };
    const found = await session.engine.debug("mercury/open", { file });
    if (found.kind === "drum" || found.kind === "card") {
      const kindName = found.kind === "card" ? found.card : found.kind;
      const kind = (await session.images.kinds).find((each) => each.name === kindName);
      await (kind && this.imageList.insert(kind, file));
    } else if (found.kind === "state") {
      await this.resume(file);
    } else if (found.text.length > longestText) {
      throw tooLarge;
    } else {
      const program = { ...blank, name: plainName(found.name), text: found.text };
      if (asData || found.holdsProgram === false) {
        const rows = found.kind === "tape" ? file.bytes : "";
        const asProgram = asData ? undefined : () => workspace.openAsDraft(program);
        putOff(() => this.openData({ data: found.text, dataName: name, rows }, asProgram));
      } else {
        workspace.openAsDraft({ ...program, ...(await this.dataTape(found.data)) });
        if (found.data) {
          notify("What follows the program on this tape is in the Data tape tab, row for row.");
        }
      }
    }
  }

  /** `asProgram` is given if it is only our guess that the file is data. */
  private openData(tape: DataTape, asProgram?: () => void): void {
    const earlier = this.workspace.replaceData(tape);
    const kept = earlier ? `The data that was there is kept in Files, in ${earlier.name}.` : "";
    if (asProgram) {
      const guess = `No program was found on ${tape.dataName}, so it is now the data tape. ${kept}`;
      notify(guess, { label: "Open it as a program", action: asProgram });
    } else if (earlier) {
      notify(kept, { label: "Go back to it", action: () => this.workspace.openDraft(earlier) });
    }
  }

  private resume(saved: BinaryFile): Promise<void> {
    return this.session.resume(saved, async ({ program, data, backing }) => {
      const name = plainName(program[0]?.name ?? "");
      const text = program.map((each) => each.text).join("\n");
      this.workspace.adopt({ name, text, ...(await this.dataTape(data)), backing });
    });
  }

  /** From the form in which the engine gives it. */
  private async dataTape(file?: TextFile | BinaryFile): Promise<DataTape> {
    if (!file) {
      return noData;
    }
    const dataName = file.name === typedDataName ? "" : plainFileName(file.name);
    if ("text" in file) {
      return { data: file.text, dataName, rows: "" };
    }
    const printed = await this.session.engine.debug("mercury/open", { file });
    return { data: "text" in printed ? printed.text : "", dataName, rows: file.bytes };
  }
}
