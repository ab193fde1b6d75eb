// The four exhibits. No figure is written here: each sentence is given its figures by the run.
import type { Launch } from "../client/protocol";
import { jobBegins, jobIsDone, type Figures, type Span, type Story } from "./story";

export function seconds(us: number): string {
  return `${(us / 1e6).toFixed(2)}\u00a0seconds`;
}

function thousandths(us: number): string {
  return `${Math.round(us / 1e3)} thousandths of a second`;
}

function waiting({ us, waitUs }: Span): string {
  return `${Math.round((100 * waitUs) / us)}%`;
}

function withData(text: string): Launch {
  return { data: { name: "data", text } };
}

/** The two runs compared, in words that are true whatever they did. */
export function verdict(first: Figures, second: Figures): string {
  const answers =
    first.answer === second.answer
      ? `The same answer, ${first.answer}`
      : `The answer is ${second.answer} and not ${first.answer}`;
  return `${answers}, and ${(first.job.us / second.job.us).toFixed(1)} times as fast.`;
}

const drum: Story = {
  name: "drum",
  scene: "drum",
  tab: "Drum",
  title: "Why order matters on a drum",
  origin: "The Ferranti Mercury, a computer of 1957",
  first: {
    name: "Stored day by day",
    launch: withData("1"),
    preparation: [
      {
        words: ({ drumTurnUs }) =>
          `The Mercury kept big tables of numbers on a magnetic drum, which turned ` +
          `${Math.round(1e6 / drumTurnUs)} times a second. Here it is in slow motion.`,
        slower: 150,
      },
      {
        words: ({ index }) =>
          `It writes down the takings of ${index.p} shops for ${index.n} days. It goes day by ` +
          `day, so one shop’s numbers end up scattered along the drum.`,
        until: jobBegins,
      },
    ],
    job: [
      {
        words: () =>
          "The job is to add up one shop’s year. A number can be read only as it passes the " +
          "heads along the top, so the machine must wait for it.",
        slower: 150,
      },
      {
        words: () =>
          "Each trip to the drum brings a whole block of numbers, and the machine takes just one.",
        slower: 150,
      },
      {
        words: ({ job, index }) =>
          `Each block changes colour as it is read. So it goes on, all through the year: ` +
          `${job.drumReads} trips to the drum, for ${index.n} numbers.`,
        until: jobIsDone,
        slower: 3,
      },
    ],
  },
  invitation: ({ job }) =>
    `That took ${seconds(job.us)}, and ${waiting(job)} of it was spent waiting for the drum. ` +
    `Would another order help?`,
  change: "Store it shop by shop",
  second: {
    name: "Stored shop by shop",
    launch: withData("2"),
    preparation: [
      {
        words: () =>
          "The same table is written again, shop by shop. Now each shop’s numbers lie side by side.",
        until: jobBegins,
      },
    ],
    job: [
      {
        words: () => "This time, one trip to the drum brings a whole block of wanted numbers.",
        slower: 150,
      },
      {
        words: ({ job, index }) =>
          `Just ${job.drumReads} trips bring all ${index.n} of them. Hardly any of the table has ` +
          `been touched.`,
        until: jobIsDone,
        slower: 3,
      },
    ],
  },
  moral: "Numbers that are used together should be kept together. That is still true today.",
};

const windows: Story = {
  name: "windows",
  scene: "core",
  tab: "Windows",
  title: "How a window beats copying",
  origin: "Tony Brooker’s method for the Mercury",
  first: {
    name: "Copying each row",
    launch: withData("1"),
    preparation: [
      {
        words: () =>
          "This is the whole of the Mercury’s fast memory. Each box is a page, and each speck " +
          "has room for one number. Anything bigger had to live on a slow drum.",
        slower: 1000,
      },
      {
        words: ({ index }) =>
          `A table of ${index.n} rows, with ${index.p} numbers in each, is sent to the drum. ` +
          `The job will be to add them all up.`,
        until: jobBegins,
      },
    ],
    job: [
      {
        words: () =>
          "The drum can only send a whole page. It lands in the violet box marked buf, and one " +
          "row is copied from there to the green box marked x.",
        slower: 100,
      },
      {
        words: () =>
          "The rest of that page is wasted. For the next row, the machine waits for the drum " +
          "all over again.",
        slower: 100,
      },
      {
        words: ({ job, index }) => `For ${index.n} rows, it fetches ${job.drumReads} pages.`,
        until: jobIsDone,
        slower: 8,
      },
    ],
  },
  invitation: ({ job }) =>
    `That took ${seconds(job.us)}, and ${waiting(job)} of it was spent waiting for the drum. ` +
    `Why not use the numbers where they land?`,
  change: "Use a window",
  second: {
    name: "Through a window",
    launch: withData("2"),
    preparation: [],
    job: [
      {
        words: () =>
          "The green boxes marked w are now a window on to the drum. Pages land straight in them, and " +
          "the program is told where its row is.",
        slower: 100,
      },
      {
        words: () =>
          "Nothing is copied, and most rows are there already. When the window is full, it " +
          "starts again from its first box.",
        slower: 40,
      },
      {
        words: ({ job, index }) =>
          `For the same ${index.n} rows, it fetches only ${job.drumReads} pages.`,
        until: jobIsDone,
        slower: 8,
      },
    ],
  },
  moral: "The quickest way to move numbers is not to move them.",
};

const ladder: Story = {
  name: "ladder",
  scene: "ladder",
  tab: "Ladder",
  title: "A memory that keeps its favourites on top",
  origin: "What if? The Mercury never had this: it is an IBM design of 1975",
  first: {
    name: "All in one batch",
    launch: withData("60"),
    preparation: [
      {
        words: () =>
          "This is a bubble ladder. In each loop, tiny magnetic bubbles go round and round, " +
          "holding one record. Only the top loop can be read.",
        slower: 10_000,
      },
    ],
    job: [
      {
        words: () =>
          "To be read, a record has to climb. Watch the amber one: the switches flip ahead of " +
          "it, and each record that it passes drops one rung.",
        until: "Bring the record",
        arrival: 2,
        slower: 4000,
      },
      {
        words: ({ index }) =>
          `So whatever was used last is at the top. The job is to update ${index.n} records, ` +
          `${index.t} times each, taking them all in turn.`,
        until: "One turn",
        slower: 30,
      },
      {
        words: ({ index }) =>
          `By the time a record is wanted again, the other ${index.m - 1} have climbed past it. ` +
          `It has a long way to come.`,
        slower: 1000,
      },
      {
        words: () => "And so has the next, and the next, on every turn.",
        until: jobIsDone,
        slower: 5,
      },
    ],
  },
  invitation: ({ job }) =>
    `That took ${seconds(job.us)}, and ${waiting(job)} of it was spent waiting for the ladder. ` +
    `What if the machine finished a few records before starting on the rest?`,
  change: "Work on a few at a time",
  second: {
    name: "A few at a time",
    launch: withData("3"),
    preparation: [],
    job: [
      {
        words: ({ index }) =>
          `Now it takes just ${index.m} records. Each has to climb from its old place once.`,
        until: "One turn",
        arrival: 2,
        slower: 1000,
      },
      {
        words: () =>
          "After that they stay near the top, and only change places. Each is close at hand " +
          "when it is wanted again.",
        slower: 2000,
      },
      {
        words: ({ index }) => `Then the next ${index.m}, and so on, until all ${index.n} are done.`,
        until: jobIsDone,
        slower: 5,
      },
    ],
  },
  moral: "Like a pile of papers on a desk, the ladder rewards finishing with what is on top.",
};

const floppy: Story = {
  name: "floppy",
  scene: "floppy",
  tab: "Floppy",
  title: "Making the best of a slow disk",
  origin: "What if? The Mercury never had this: it follows a disk controller of 1983",
  first: {
    name: "Without a cache",
    launch: { cards: { "floppy-cache": 0 } },
    preparation: [
      {
        words: () =>
          "A floppy disk holds a great deal, but it is slow. The head must move to the right " +
          "ring, and then wait for the right place to come round.",
        slower: 20,
      },
      {
        words: ({ index }) =>
          `The machine writes ${index.m} files, shown in amber. Free space is kept in blocks, and ` +
          `a big one is split into two “buddies” when a smaller one is needed.`,
        until: "Writing zeros",
      },
      {
        words: () =>
          "One file is erased. Free buddies join up again, so the space comes back in big " +
          "blocks, where a new file can lie in one piece.",
        until: jobBegins,
      },
    ],
    job: [
      {
        words: ({ index }) =>
          `The job is to look up the same ${index.n} numbers, ${index.t} times over. Each ` +
          `look-up has to wait for the disk.`,
        until: "One round",
        arrival: 2,
        slower: 20,
      },
      {
        words: ({ index }, part) =>
          `No copies of the numbers are kept, so it waits again every time: about ` +
          `${thousandths(part.us / (index.n * (index.t - 1)))} for each.`,
        until: jobIsDone,
        slower: 4,
      },
    ],
  },
  invitation: ({ job }) =>
    `That took ${seconds(job.us)}. A cache is a small, quick memory that keeps a copy of ` +
    `whatever was used lately. Would one help?`,
  change: "Switch on the cache",
  second: {
    name: "With the cache",
    launch: {},
    preparation: [
      {
        words: () =>
          "As the files are written again, the cache fills: it is the chart called Page tree. " +
          "When it is full, the file left unused the longest makes room.",
        until: jobBegins,
      },
    ],
    job: [
      {
        words: ({ index }) =>
          `The ${index.n} numbers are no longer in the cache, so the first round still waits ` +
          `for the disk. But now it keeps copies.`,
        until: "One round",
        arrival: 2,
        slower: 20,
      },
      {
        words: ({ index }, part) =>
          `From then on the head rests, and every look-up is a “hit” in the cache: about ` +
          `${thousandths(part.us / (index.n * (index.t - 1)))} for each.`,
        until: jobIsDone,
        slower: 4,
      },
    ],
  },
  moral: "The disk is as slow as ever, but it is asked less often. Your phone has caches too.",
};

export const stories = [drum, windows, ladder, floppy] as const;
