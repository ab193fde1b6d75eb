// The page: puts its parts together, and binds its keys.
import type { Bundled } from "./bundled";
import { Engine } from "./client/engine";
import { Session } from "./client/session";
import { byId, find, make, onClick, reveal } from "./dom";
import { annotate } from "./editor/annotations";
import { Editor } from "./editor/editor";
import { ExhibitPlayer } from "./exhibits/exhibit-player";
import { keepKiosk } from "./exhibits/kiosk";
import { currentFragment, setField } from "./storage/address";
import { Router } from "./storage/router";
import { Workspace } from "./storage/workspace";
import { Drafts } from "./storage/drafts";
import { Files } from "./storage/files";
import { Images } from "./storage/images";
import { offerSharing } from "./storage/share";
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
  readonly router: Router;

  private readonly workspace: Workspace;
  private readonly session: Session;
  private readonly files: Files;
  private readonly examples: Examples;
  private readonly tutorial: Tutorial;
  private readonly instruments = new Instruments();

  constructor(bundled: Bundled, engine: Engine, drafts: Drafts) {
    const { instruments } = this;
    const editor = new Editor(engine);
    const workspace = (this.workspace = new Workspace(editor, drafts));
    const images = new Images(engine, () => workspace.origin);
    const session = (this.session = new Session(engine, () => workspace.work, images));
    workspace.edited.on(() => session.outdate());
    workspace.opened.on(() => {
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
    showStores(session, instruments, workspace, bundled);
    void offerStores(engine, workspace);
    showSteps(session, instruments, editor);
    showTimeline(session);
    new Values(session, instruments, editor);
    new Speaker(session);
    offerSharing(workspace, session);
    offerSheet(session, workspace);
    this.files = new Files(workspace, editor, session, new Paper(session));
    this.examples = new Examples(bundled.examples, workspace, session);
    this.tutorial = new Tutorial(bundled.lessons, workspace);
    const player = new ExhibitPlayer(bundled);
    player.programWanted.on((name) => this.examples.open(name));
    if (drafts.lasting) {
      player.changed.on((name) => setField("exhibit", name));
    } else {
      keepKiosk(player, engine, () => this.startAfresh());
    }
    this.router = new Router(workspace, session, {
      examples: this.examples,
      tutorial: this.tutorial,
      instruments,
      player,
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
    const { workspace, session } = this;
    document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
    session.clear();
    session.images.discard(session.images.all);
    session.setSpeed("max");
    session.checking = find("checking", HTMLSelectElement).value = "warn";
    document.querySelectorAll<HTMLInputElement>("input:not([type])").forEach((field) => {
      field.value = "";
    });
    if (byId("sound").getAttribute("aria-pressed") === "false") {
      byId("sound").click();
    }
    workspace.drafts.forget();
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
  await new Page(bundled, engine, new Drafts(!kiosk)).router.arrive();
  await engine.ready.then(
    () => (document.body.dataset.readyMs = performance.now().toFixed(0)),
    () => undefined,
  );
}

start().catch(complain);
