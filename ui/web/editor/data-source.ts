// Where the text in the Data tape tab came from, which decides how it is read.
import { noData, type DataTape } from "../storage/work";

export class DataSource {
  private present = noData;
  /** By their text, so that undoing an edit or an opening brings back the name and the rows too. */
  private readonly earlier = new Map<string, DataTape>();

  get tape(): DataTape {
    return this.present;
  }

  /** For another piece of work. */
  reset(tape: DataTape): void {
    this.earlier.clear();
    this.present = noData;
    this.replace(tape);
  }

  replace({ data, dataName, rows }: DataTape): void {
    this.earlier.set(this.present.data, this.present);
    this.present = { data, dataName, rows };
    this.earlier.set(data, this.present);
  }

  /** A text file keeps its name until it is emptied. A tape that is edited is no longer that tape. */
  edit(data: string): void {
    const { dataName, rows } = this.present;
    const typed = { data, dataName: rows === "" && data.trim() !== "" ? dataName : "", rows: "" };
    this.present = (data !== "" && this.earlier.get(data)) || typed;
  }
}
