// Fills the window and plays one exhibit at a time: a run, an invitation to change
// one thing, a second run, and the two times side by side.
import type { Bundled } from "../bundled";
import { button, byId, find, onClick, setText } from "../dom";
import { sentence } from "../notice";
import { Signal } from "../signal";
import { SceneView } from "../views/scene-view";
import { Projector, readingMs, type Film } from "./projector";
import { seconds, stories, verdict } from "./stories";
import type { Story } from "./story";

/** The player waits for the visitor at the invitation and at the verdict. */
type Stage = "loading" | "first" | "invitation" | "second" | "verdict" | "broken";

/** Thirty pictures a second are enough, on a screen that is on all day. */
const shortestFrameMs = 30;

function paceOf(slower: number): string {
  const round = (ratio: number): string => Number(ratio.toPrecision(2)).toLocaleString("en-GB");
  if (Math.abs(slower - 1) < 0.1) {
    return "About true speed";
  }
  return slower > 1
    ? `Slowed down ${round(slower)} times`
    : `Speeded up ${round(1 / slower)} times`;
}

export class ExhibitPlayer {
  /** Gives the name of the exhibit that is now open, or nothing when the player is closed. */
  readonly changed = new Signal<string | undefined>();
  /** The visitor wants to see this example. */
  readonly programWanted = new Signal<string>();
  /** It makes each change itself, and goes on from one exhibit to the next. */
  unattended = false;

  private readonly dialog = find("exhibit", HTMLDialogElement);
  private readonly tabs = new Map<Story, HTMLElement>();
  /** Made when the player is first opened. */
  private screen?: { projector: Projector; view: SceneView };
  private story: Story = stories[0];
  private stage: Stage = "loading";
  /** The first run, and then the second. The last is the one in the projector. */
  private films: Film[] = [];
  private shot = 0;
  /** How long the present words have been up, leaving out pauses. */
  private shownMs = 0;
  private paused = false;
  private lastFrameMs = 0;
  private frameRequest = 0;
  /** Only the latest film that was asked for is played. */
  private requests = 0;

  constructor(private readonly bundled: Bundled) {
    for (const story of stories) {
      const icon = byId("show-exhibits").children[0]?.cloneNode(true) as SVGElement;
      icon.children[0]?.setAttribute("href", `#i-${story.scene}`);
      const tab = button(story.tab, () => this.open(story.name));
      tab.prepend(icon);
      this.tabs.set(story, tab);
    }
    byId("exhibit-tabs").append(...this.tabs.values());
    onClick("show-exhibits", () => this.open(stories[0].name));
    onClick("exhibit-change", () => this.play("second"));
    onClick("exhibit-pause", () => this.pause(!this.paused));
    onClick("exhibit-skip", () => this.goOn());
    onClick("exhibit-next", () => this.goOn());
    onClick("exhibit-again", () => this.play("first"));
    onClick("exhibit-program", () => {
      this.close();
      this.programWanted.emit(`exhibits/${this.story.name}`);
    });
    this.dialog.addEventListener("close", () => this.dialog.open || this.changed.emit(undefined));
  }

  /** It is going on by itself, and is not waiting for anyone. */
  get playing(): boolean {
    const running = this.stage === "first" || this.stage === "second";
    return this.dialog.open && !this.paused && !this.broken && (running || this.unattended);
  }

  get broken(): boolean {
    return this.stage === "broken";
  }

  has(name?: string): boolean {
    return stories.some((story) => story.name === name);
  }

  /** With no name, the first exhibit. */
  open(name?: string): void {
    this.story = stories.find((story) => story.name === name) ?? stories[0];
    const { title, origin, first, second, change } = this.story;
    this.tabs.forEach((tab, story) => tab.setAttribute("aria-current", `${story === this.story}`));
    setText(byId("exhibit-title"), title);
    setText(byId("exhibit-origin"), origin);
    setText(byId("first-name"), first.name);
    setText(byId("second-name"), second.name);
    setText(byId("exhibit-change"), change);
    if (!this.dialog.open) {
      this.dialog.showModal();
      byId("exhibit-panel").focus();
    }
    this.changed.emit(this.story.name);
    void this.play("first");
    cancelAnimationFrame(this.frameRequest);
    this.animate();
  }

  close(): void {
    this.dialog.close();
  }

  private equip(): { projector: Projector; view: SceneView } {
    const projector = new Projector(this.bundled);
    const view = new SceneView(projector, this.story.scene);
    projector.engine.failed.on((cause) => this.enter("broken", sentence(cause)));
    byId("exhibit-screen").prepend(view.element);
    return { projector, view };
  }

  private async play(run: "first" | "second"): Promise<void> {
    const { projector, view } = (this.screen ??= this.equip());
    const request = ++this.requests;
    const name = `exhibits/${this.story.name}.mer`;
    const text = this.bundled.examples.find(({ path }) => path === name)?.text ?? "";
    this.films.length = run === "first" ? 0 : 1;
    this.pause(false);
    this.enter("loading", "");
    this.showTimes(0);
    try {
      const film = await projector.record({ name, text }, this.story[run]);
      if (request === this.requests) {
        this.films.push(film);
        this.shot = 0;
        view.name = this.story.scene;
        view.dropHint();
        view.refresh();
        this.enter(run, film.shots[0]?.words ?? "");
      }
    } catch (cause) {
      this.enter("broken", sentence(cause));
    }
  }

  private enter(stage: Stage, words: string): void {
    const focusWasHere = byId("exhibit-panel").contains(document.activeElement);
    this.stage = this.dialog.dataset.stage = stage;
    this.shownMs = 0;
    setText(byId("exhibit-words"), words);
    byId("exhibit-second").hidden = stage !== "second" && stage !== "verdict";
    byId("exhibit-change").hidden = stage !== "first" && stage !== "invitation";
    byId("exhibit-playing").hidden = stage === "invitation" || stage === "verdict";
    byId("exhibit-over").hidden = !byId("exhibit-playing").hidden;
    byId("exhibit-next").hidden = stage !== "verdict";
    // The keyboard's focus must not be left on a button that has gone.
    if (focusWasHere && document.activeElement?.closest("[hidden]") !== null) {
      byId("exhibit-panel").focus({ preventScroll: true });
    }
  }

  private pause(paused: boolean): void {
    this.paused = paused;
    byId("exhibit-pause").dataset.paused = String(paused);
    setText(byId("exhibit-pause-label"), paused ? "Go on" : "Pause");
  }

  /** To the next sentence, or whatever follows the last. */
  private goOn(): void {
    const { stage, story } = this;
    const [first, second] = this.films;
    const next = this.films.at(-1)?.shots[this.shot + 1];
    this.pause(false);
    if (stage === "invitation") {
      void this.play("second");
    } else if (stage === "verdict") {
      this.open(stories[stories.indexOf(story) + 1]?.name);
    } else if (stage === "loading" || stage === "broken" || !first) {
      return;
    } else if (next) {
      ++this.shot;
      this.enter(stage, next.words);
    } else if (second) {
      this.enter("verdict", `${verdict(first.figures, second.figures)} ${story.moral}`);
    } else {
      this.enter("invitation", story.invitation(first.figures));
    }
  }

  private animate(): void {
    const nowMs = performance.now();
    if (this.dialog.open) {
      this.frameRequest = requestAnimationFrame(() => this.animate());
    }
    if (nowMs - this.lastFrameMs >= shortestFrameMs) {
      this.shownMs += this.paused ? 0 : nowMs - this.lastFrameMs;
      this.lastFrameMs = nowMs;
      this.drawFrame();
    }
  }

  private drawFrame(): void {
    const shot = this.films.at(-1)?.shots[this.shot];
    if (!shot || this.stage === "loading" || this.stage === "broken") {
      return;
    }
    const { fromUs, toUs, movesMs } = shot;
    const waiting = this.stage === "invitation" || this.stage === "verdict";
    const lastsMs = waiting ? readingMs(byId("exhibit-words").textContent) : shot.lastsMs;
    const share = waiting ? 1 : Math.min(this.shownMs / movesMs, 1);
    const moving = share < 1 && !this.paused;
    const us = fromUs + share * (toUs - fromUs);
    this.screen?.projector.show(us, moving);
    this.showTimes(us);
    setText(byId("exhibit-pace"), moving ? paceOf((1000 * movesMs) / (toUs - fromUs)) : "Stopped");
    const timed = !waiting || this.unattended;
    byId("exhibit-progress").style.scale = `${timed ? Math.min(this.shownMs / lastsMs, 1) : 0} 1`;
    if (timed && this.shownMs >= lastsMs) {
      this.goOn();
    }
  }

  /** Each run's time so far, as a figure and as a bar. The first run's fills the width. */
  private showTimes(us: number): void {
    ["first", "second"].forEach((run, place) => {
      const film = this.films[place];
      const showing = place === this.films.length - 1 && this.stage !== "loading";
      const takenUs = film && showing ? Math.max(us - film.jobFromUs, 0) : film?.figures.job.us;
      const share = (takenUs ?? 0) / (this.films[0]?.figures.job.us ?? 1);
      setText(byId(`${run}-time`), seconds(takenUs ?? 0));
      byId(`${run}-bar`).style.width = `${100 * share}%`;
    });
  }
}
