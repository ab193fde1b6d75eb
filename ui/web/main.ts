// The page: puts its parts together, and binds its keys.
import type { Bundled } from "./bundled";
import { Engine } from "./client/engine";
import { Session } from "./client/session";
import { byId, find, make, onClick, reveal } from "./dom";
import { annotate } from "./editor/annotations";
import { Editor } from "./editor/editor";
import { Hall } from "./exhibits/hall";
import { keepKiosk } from "./exhibits/kiosk";
import { currentFragment, setField } from "./keeping/address";
import { Arrival } from "./keeping/arrival";
import { Desk } from "./keeping/desk";
import { Drafts } from "./keeping/drafts";
import { Files } from "./keeping/files";
import { Images } from "./keeping/images";
import { offerSharing } from "./keeping/share";
import { Examples } from "./learn/examples";
import { Tutorial } from "./learn/tutorial";
import { complain, dismiss, notify } from "./notice";
import { showConsole } from "./views/console";
import { showControls } from "./views/controls";
import { Instruments } from "./views/instruments";
import { Paper } from "./views/paper";
import { showPlotter } from "./views/plotter";
import { showScenes } from "./views/scenes";
import { offerSheet } from "./views/sheet";
import { Speaker } from "./views/sound";
import { offerStores, showStores } from "./views/stores";
import { showTime } from "./views/time";
import { showSteps, showTimeline } from "./views/timeline";
import { Values } from "./views/values";

class Page {
  readonly arrival: Arrival;

  private readonly desk: Desk;
  private readonly session: Session;
  private readonly files: Files;
  private readonly examples: Examples;
  private readonly tutorial: Tutorial;
  private readonly instruments = new Instruments();

  constructor(bundled: Bundled, engine: Engine, drafts: Drafts) {
    const { instruments } = this;
    const editor = new Editor(engine);
    const desk = (this.desk = new Desk(editor, drafts));
    const images = new Images(engine, () => desk.origin);
    const session = (this.session = new Session(engine, () => desk.work, images));
    desk.edited.on(() => session.outdate());
    desk.opened.on(() => {
      dismiss();
      session.clear(0);
      session.restoreSpeed();
      instruments.withdrawSuggestions();
    });

    annotate(editor, session);
    showControls(session);
    instruments.ready = showScenes(session, instruments).catch(() => undefined);
    showPlotter(session, instruments);
    showConsole(session, instruments);
    showTime(session, instruments, editor);
    showStores(session, instruments, desk, bundled);
    void offerStores(engine, desk);
    showSteps(session, instruments, editor);
    showTimeline(session);
    new Values(session, instruments, editor);
    new Speaker(session);
    offerSharing(desk, session);
    offerSheet(session, desk);
    this.files = new Files(desk, editor, session, new Paper(session));
    this.examples = new Examples(bundled.examples, desk, session);
    this.tutorial = new Tutorial(bundled.lessons, desk);
    const hall = new Hall(bundled);
    hall.programWanted.on((name) => this.examples.open(name));
    if (drafts.lasting) {
      hall.changed.on((name) => setField("exhibit", name));
    } else {
      keepKiosk(hall, engine, () => this.startAfresh());
    }
    this.arrival = new Arrival(desk, session, {
      examples: this.examples,
      tutorial: this.tutorial,
      instruments,
      hall,
      run: () => this.run(),
    });

    onClick("run", () => this.run());
    onClick("hear", () => {
      session.setSpeed("true");
      this.run();
      byId("run").focus({ preventScroll: true });
    });
    this.bindKeys({
      "Ctrl+Enter": () => this.run(),
      "Ctrl+s": () => drafts.lasting && this.files.saving.work(),
      "Ctrl+o": () => drafts.lasting && byId("file-picker").click(),
      F1: () => editor.explain(),
      F9: () => editor.toggleBreakpoint(),
      F10: () => session.step("next"),
      "Shift+F10": () => session.move("stepBack"),
    });
  }

  /** As a new visitor finds it. Images, and drafts that are only in memory, go with no question. */
  private startAfresh(): void {
    const { desk, session } = this;
    document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
    session.clear();
    session.images.discard(session.images.all);
    session.setSpeed("max");
    session.check = find("check", HTMLInputElement).checked = false;
    document.querySelectorAll<HTMLInputElement>("input:not([type])").forEach((field) => {
      field.value = "";
    });
    if (byId("sound").getAttribute("aria-pressed") === "false") {
      byId("sound").click();
    }
    desk.drafts.forget();
    this.tutorial.forget();
    this.instruments.show(undefined);
    this.examples.openFirst();
    scrollTo(0, 0);
  }

  private run(): void {
    this.session.toggle();
    if (this.session.state.running && byId("debug-bar").hidden) {
      reveal("printing");
    }
  }

  /** Ahead of the editor's own keys. On a Mac, Command serves for Ctrl. */
  private bindKeys(actions: Partial<Record<string, () => void>>): void {
    const press = (event: KeyboardEvent): void => {
      const control = event.ctrlKey || event.metaKey ? "Ctrl+" : "";
      const action = actions[`${control}${event.shiftKey ? "Shift+" : ""}${event.key}`];
      if (action && !event.altKey && !document.querySelector("dialog[open]")) {
        event.preventDefault();
        event.stopPropagation();
        action();
      }
    };
    addEventListener("keydown", press, true);
  }
}

function prepareDialogs({ licences }: Bundled): void {
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.addEventListener("click", ({ target }) => {
      // The exhibits fill the window, so no click is outside them.
      const outside = target === dialog && dialog.id !== "exhibit";
      if (outside || (target instanceof Element && target.closest(".close"))) {
        dialog.close();
      }
    });
  }
  for (const { name, text } of licences) {
    byId("licences").append(make("details", {}, make("summary", {}, name), make("pre", {}, text)));
  }
  onClick("show-about", () => find("about", HTMLDialogElement).showModal());
}

async function start(): Promise<void> {
  if (!("WebAssembly" in window && "DecompressionStream" in window)) {
    throw new Error("This browser is too old for the emulator. It needs one from 2023 or later.");
  }
  const bundled = JSON.parse(byId("bundled").textContent) as Bundled;
  const engine = new Engine(bundled);
  engine.failed.on(({ message }) => {
    notify(message, { label: "Reload", action: () => location.reload() }, "trouble");
  });
  prepareDialogs(bundled);
  const kiosk = /(^|&)kiosk(=|&|$)/.test(currentFragment());
  await new Page(bundled, engine, new Drafts(!kiosk)).arrival.arrive();
  await engine.ready.then(
    () => (document.body.dataset.readyMs = performance.now().toFixed(0)),
    () => undefined,
  );
}

start().catch(complain);
