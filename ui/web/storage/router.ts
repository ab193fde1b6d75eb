// Opens what the address calls for: at the start, when a link is followed, and on Back and Forward.
import type { Session } from "../client/session";
import type { ExhibitPlayer } from "../exhibits/exhibit-player";
import type { Examples } from "../learn/examples";
import type { Tutorial } from "../learn/tutorial";
import { complain, notify } from "../notice";
import type { Instruments } from "../views/instruments";
import { currentFragment, rememberedPlace } from "./address";
import type { Workspace } from "./workspace";
import { readLink, type Link } from "./links";
import { blank, endingOf, namesLanguage, plainName, withEnding } from "./work";

/** What a link may ask of the rest of the page. */
export interface Services {
  examples: Examples;
  tutorial: Tutorial;
  instruments: Instruments;
  player: ExhibitPlayer;
  run(): void;
}

function namesWork({ work, example, lesson }: Link): boolean {
  return work.text !== undefined || example !== undefined || lesson !== undefined;
}

export class Router {
  /** Reading a link takes time, and only the latest is followed. */
  private arrivals = 0;
  private deskIsBare = true;

  constructor(
    private readonly workspace: Workspace,
    private readonly session: Session,
    private readonly page: Services,
  ) {
    const furnish = (): void => {
      this.deskIsBare = false;
    };
    workspace.opened.on(furnish);
    workspace.edited.on(furnish);
    addEventListener("popstate", () => void this.arrive());
  }

  async arrive(): Promise<void> {
    const { workspace, session } = this;
    const router = ++this.arrivals;
    const fragment = currentFragment();
    const place = rememberedPlace();
    const draft = workspace.drafts.list().find(({ id }) => id === place.draft);
    try {
      const link = await this.read(fragment);
      // An address such as #view=time names no work, but its entry in the history may.
      const source = namesWork(link) ? fragment : (place.link ?? fragment);
      const wanted = source === fragment ? link : await this.read(source);
      if (link.view !== undefined) {
        await this.page.instruments.ready;
      }
      if (router !== this.arrivals) {
        return;
      }
      workspace.arrive(() => {
        this.openWork(wanted, source);
        if (draft) {
          workspace.openDraft(draft);
        } else {
          this.openUsual();
          this.vary(wanted);
        }
      });
      if (link.work.text && place.link === undefined) {
        this.offerLastDraft();
      }
      this.visitPlayer(link);
      if (fragment !== "") {
        this.obeySettings(link);
      }
    } catch (cause) {
      if (router === this.arrivals) {
        workspace.arrive(() => this.openUsual());
        session.refuse("The link could not be opened");
        complain(cause);
      }
    }
  }

  /** A program whose name does not give its language gets the ending that its text suggests. */
  private async read(fragment: string): Promise<Link> {
    const { engine } = this.session;
    const link = await readLink(fragment, async () =>
      (await engine.debug("mercury/stores", {})).stores.map(({ name }) => name),
    );
    const { text, name = "" } = link.work;
    if (text !== undefined && !namesLanguage(name)) {
      const file = { name: "program", text };
      const found = await engine.debug("mercury/open", { file }).catch(() => undefined);
      link.work.name = withEnding(name, endingOf(found?.kind === "text" ? found.name : ""));
    }
    return link;
  }

  private openWork({ work, example, lesson }: Link, source: string): void {
    if (lesson !== undefined) {
      this.page.tutorial.show(lesson - 1);
    }
    if (work.text !== undefined) {
      this.workspace.open({ ...blank, ...work, name: plainName(work.name ?? "") }, source);
    } else if (example !== undefined) {
      this.page.examples.open(example);
    }
  }

  /** If nothing is open yet: the latest draft, or on a first visit an example. */
  private openUsual(): void {
    if (this.deskIsBare) {
      const [latest] = this.workspace.drafts.list();
      if (latest) {
        this.workspace.openDraft(latest);
      } else {
        this.page.examples.openFirst();
      }
    }
  }

  /** The data, store or name that a link gives for an example, a lesson or the work in hand. */
  private vary({ work }: Link): void {
    const { name = this.workspace.work.name, text } = work;
    const ending = endingOf(namesLanguage(name) ? name : this.workspace.work.name);
    if (text === undefined) {
      const renamed = work.name === undefined ? {} : { name: plainName(withEnding(name, ending)) };
      this.workspace.vary({ ...work, ...renamed });
    }
  }

  private offerLastDraft(): void {
    const [draft] = this.workspace.drafts.list();
    if (draft) {
      const back = { label: "Go back to it", action: () => this.workspace.openDraft(draft) };
      notify(`This program came in a link. Your draft, ${draft.name}, is kept in Files.`, back);
    }
  }

  /** A kiosk begins with its exhibits, unless its link is to some work. */
  private visitPlayer(link: Link): void {
    const { player } = this.page;
    const { exhibit } = link;
    if (exhibit !== undefined && !player.has(exhibit)) {
      link.ignored.push(`There is no exhibit called “${exhibit.slice(0, 20)}”.`);
    }
    if (player.has(exhibit) || (player.unattended && !namesWork(link))) {
      player.open(exhibit);
    } else {
      player.close();
    }
  }

  private obeySettings({ work, speed, switches, view, run, ignored }: Link): void {
    const { session } = this;
    session.lendSpeed(speed ?? (work.text === undefined ? session.speed : "max"));
    if (switches !== undefined) {
      session.setSwitches(switches);
    }
    if (view !== undefined && this.page.instruments.has(view)) {
      this.page.instruments.show(view);
    } else if (view !== undefined) {
      ignored.push(`There is no view called “${view.slice(0, 20)}”.`);
    }
    if (ignored.length > 0) {
      notify(
        `Part of this link was ignored. ${ignored.slice(0, 5).join(" ")}`,
        undefined,
        "trouble",
      );
    }
    if (run && !session.state.running) {
      this.page.run();
    }
  }
}
