// What a run's transfers have shown, line by line, and what each likely remedy would have saved.
// findings.hpp puts it into words.
//
// No transfer is kept. Each remedy is a Trial, which follows the run as it goes on a ReplayClock.
// So the record's size depends on the program and the stores, and not on the length of the run.
#pragma once

#include "emu/probe.hpp"
#include "ui/shared/cards/card_kind.hpp"
#include "ui/shared/running/replay_clock.hpp"

namespace mercury::running {

enum class FindingKind : std::uint8_t {
    missed_turn,
    part_sector,
    repeated_read,
    quickie,
    chapter,
    cache,
};

class TransferRecord {
public:
    static constexpr int none = -1;
    static constexpr std::size_t function_count = 8; ///< That can be quickies.

    /// Transfers that would have caught the turn before, had their line come a little sooner.
    struct Misses {
        std::uint64_t count = 0;
        Duration lost{}; ///< A revolution for each.
        Duration late{}; ///< The most that any was.
        /// The most that any needed taken off the time between two calls. It is less than `late`
        /// if a cache answered calls in between.
        Duration cut{};
        Position after{}; ///< The line of the transfer before the latest of them.
    };

    struct Line {
        Position position;
        std::uint64_t calls = 0; ///< Orders and routines that made transfers.
        std::uint64_t transfers = 0;
        std::uint64_t words = 0;    ///< That were wanted.
        std::uint64_t flanking = 0; ///< Reads of a sector that was about to be written.
        std::uint64_t repeats = 0;  ///< Reads of a sector that core could still have held.
        Short routine = 0;          ///< The number of its latest φ; 0 for an order.
        /// The latest card that it used, and its waits for cards.
        std::string_view card{};
        Duration card_wait{};
        /// By `cut`, in equal steps up to a quarter of a turn. Empty until there is one.
        std::vector<Misses> misses{};

        // Its trials.
        int part_sector = none;
        int repeated_read = none;
        std::array<std::optional<int>, function_count> quickies{}; ///< Once they are looked up.
    };

    struct Trial {
        FindingKind kind = FindingKind::cache;
        /// For a quickie, its chapter and the set of functions. For chapters, the two of them.
        std::array<const autocode::Chapter*, 2> chapters{};
        unsigned functions = 0;
        ReplayClock clock{};
        std::uint64_t count = 0; ///< Reads of functions, or changes of chapter.
        unsigned functions_read = 0;
        /// The line that has most of those, if any has over half: a running majority vote.
        Position position{};
        std::uint64_t votes = 0;
        /// For the rewrite of a line: its computing that has been taken out, and words that it has
        /// wanted since they last filled a sector.
        Duration computing{};
        int words = 0;

        bool followed = false;
        std::uint64_t changed = 0; ///< The number of the last transfer that it changed.
    };

    struct CardTrial {
        std::string_view card;
        cards::CardReplay replay;
        ReplayClock clock{};
    };

    /// The job must outlive this.
    explicit TransferRecord(const job::Job& job)
        : program_(job.autocode()), ferranti_(job.ferranti() != nullptr) {}
    /// Makes the models of the cards that the machine has as the run starts.
    void model_cards(const Machine& at_start);

    /// `account` is the line's, and `number` its place among the accounts.
    void add(const Machine& machine, const Transfer& transfer, const Position& position,
             std::uint32_t number, const TimeAccount& account);
    /// Call this first, and add() only if it declines. It takes the later transfers of a change of
    /// chapter, whose first has put every other trial in step with the drum.
    bool continue_chapter(const Machine& machine, const Transfer& transfer) {
        if (!changes_chapter(transfer) ||
            (ferranti_ ? machine.orders != orders_
                       : *transfer.page == autocode::first_chapter_page)) {
            return false;
        }
        if (changing_ != none) {
            trials_[static_cast<std::size_t>(changing_)].clock.skip(transfer.end - end_);
        }
        end_ = routine_end_ = transfer.end;
        return true;
    }
    /// As Observer::used.
    void add(const Machine& machine, Peripheral peripheral, Duration asked);

    /// In the order of their first transfers.
    std::span<const Line> lines() const { return lines_; }
    std::span<const Trial> trials() const { return trials_; }
    std::span<const CardTrial> card_trials() const { return card_trials_; }
    /// In bytes, without the cards' models.
    std::size_t memory_used() const;

private:
    /// For each sector of a device, the count of `fetches` when it was last read afresh, or 0 if it
    /// has been written since.
    struct Reads {
        std::string_view device{};
        std::vector<std::uint64_t> fetched{};
    };

    Line& line_for(const Position& position, std::uint32_t number);
    void add_line(const Position& position, std::uint32_t number);
    void prepare_reads(const Transfer& transfer);
    int add_trial(const Trial& trial);
    int trial_for(FindingKind kind, std::array<const autocode::Chapter*, 2> chapters,
                  unsigned functions);
    int quickie_trial(const Machine& machine, unsigned function);
    Trial& change(int trial);
    void vote(Trial& trial, const Position& position);

    bool changes_chapter(const Transfer& transfer) const {
        return program_ != nullptr ? transfer.at == autocode::chapter_read
                                   : ferranti_ && transfer.in_routine;
    }
    void drop_chapter(const Machine& machine, const Transfer& transfer, const Position& position);
    bool drop_function(const Machine& machine, const Transfer& transfer, Line& line);
    void note_words(const Transfer& transfer, Line& line, const TimeAccount& account,
                    bool new_call);
    bool is_read_again(const Transfer& transfer);
    void rewrite(int& trial, FindingKind kind, const Transfer& transfer, int words_needed,
                 const TimeAccount& account, bool new_call);
    void note_miss(const Transfer& transfer, Line& line) const;
    void follow(const Machine& machine, const Transfer& transfer);
    void follow_cards(const Machine& machine, Duration start, const Latency& latency, bool on_card);

    const autocode::Program* program_;
    bool ferranti_;
    std::vector<int> line_of_account_;
    std::vector<Line> lines_;
    std::vector<Trial> trials_;
    /// The first `followed_count_` are the trials that are out of step with the real run.
    std::vector<int> followed_;
    std::size_t followed_count_ = 0;
    std::vector<CardTrial> card_trials_;
    std::vector<Reads> reads_{{}}; ///< The device that was used last comes first.
    std::uint64_t fetches_ = 0;
    TapeTimes tape_ready_{};
    Duration disk_busy_until_{}; ///< A few turns after a card last waited for its disk.

    // The transfer before this one.
    std::uint64_t count_ = 0;
    std::uint64_t orders_ = std::numeric_limits<std::uint64_t>::max();
    Position position_;
    Duration end_{};
    Duration routine_end_{}; ///< When its routine had finished with it.
    Duration tape_wait_{};
    int changing_ = none; ///< The trial of its change of chapter, if it was part of one.
    /// How many calls in a row its line has made since a drum or a disk was last waited for.
    int calls_since_turn_ = 0;
};

} // namespace mercury::running
