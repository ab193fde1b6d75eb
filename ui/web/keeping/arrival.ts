// Opens what the address calls for: at the start, when a link is followed, and on Back and Forward.
import type { Session } from "../client/session";
import type { Hall } from "../exhibits/hall";
import type { Examples } from "../learn/examples";
import type { Tutorial } from "../learn/tutorial";
import { complain, notify } from "../notice";
import type { Instruments } from "../views/instruments";
import { currentFragment, rememberedPlace } from "./address";
import type { Desk } from "./desk";
import { readLink, type Link } from "./links";
import { blank, endingOf, namesLanguage, plainName, withEnding } from "./work";

/** What a link may ask of the rest of the page. */
export interface Services {
  examples: Examples;
  tutorial: Tutorial;
  instruments: Instruments;
  hall: Hall;
  run(): void;
}

function namesWork({ work, example, lesson }: Link): boolean {
  return work.text !== undefined || example !== undefined || lesson !== undefined;
}

export class Arrival {
  /** Reading a link takes time, and only the latest is followed. */
  private arrivals = 0;
  private deskIsBare = true;

  constructor(
    private readonly desk: Desk,
    private readonly session: Session,
    private readonly page: Services,
  ) {
    const furnish = (): void => {
      this.deskIsBare = false;
    };
    desk.opened.on(furnish);
    desk.edited.on(furnish);
    addEventListener("popstate", () => void this.arrive());
  }

  async arrive(): Promise<void> {
    const { desk, session } = this;
    const arrival = ++this.arrivals;
    const fragment = currentFragment();
    const place = rememberedPlace();
    const draft = desk.drafts.list().find(({ id }) => id === place.draft);
    try {
      const link = await this.read(fragment);
      // An address such as #view=time names no work, but its entry in the history may.
      const source = namesWork(link) ? fragment : (place.link ?? fragment);
      const wanted = source === fragment ? link : await this.read(source);
      if (link.view !== undefined) {
        await this.page.instruments.ready;
      }
      if (arrival !== this.arrivals) {
        return;
      }
      desk.arrive(() => {
        this.openWork(wanted, source);
        if (draft) {
          desk.openDraft(draft);
        } else {
          this.openUsual();
          this.vary(wanted);
        }
      });
      if (link.work.text && place.link === undefined) {
        this.offerLastDraft();
      }
      this.visitHall(link);
      if (fragment !== "") {
        this.obeySettings(link);
      }
    } catch (cause) {
      if (arrival === this.arrivals) {
        desk.arrive(() => this.openUsual());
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
      this.desk.open({ ...blank, ...work, name: plainName(work.name ?? "") }, source);
    } else if (example !== undefined) {
      this.page.examples.open(example);
    }
  }

  /** If nothing is open yet: the latest draft, or on a first visit an example. */
  private openUsual(): void {
    if (this.deskIsBare) {
      const [latest] = this.desk.drafts.list();
      if (latest) {
        this.desk.openDraft(latest);
      } else {
        this.page.examples.openFirst();
      }
    }
  }

  /** The data, store or name that a link gives for an example, a lesson or the work in hand. */
  private vary({ work }: Link): void {
    const { name = this.desk.work.name, text } = work;
    const ending = endingOf(namesLanguage(name) ? name : this.desk.work.name);
    if (text === undefined) {
      const renamed = work.name === undefined ? {} : { name: plainName(withEnding(name, ending)) };
      this.desk.vary({ ...work, ...renamed });
    }
  }

  private offerLastDraft(): void {
    const [draft] = this.desk.drafts.list();
    if (draft) {
      const back = { label: "Go back to it", action: () => this.desk.openDraft(draft) };
      notify(`This program came in a link. Your draft, ${draft.name}, is kept in Files.`, back);
    }
  }

  /** A kiosk begins with its exhibits, unless its link is to some work. */
  private visitHall(link: Link): void {
    const { hall } = this.page;
    const { exhibit } = link;
    if (exhibit !== undefined && !hall.has(exhibit)) {
      link.ignored.push(`There is no exhibit called “${exhibit.slice(0, 20)}”.`);
    }
    if (hall.has(exhibit) || (hall.unattended && !namesWork(link))) {
      hall.open(exhibit);
    } else {
      hall.close();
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
