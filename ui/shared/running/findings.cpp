#include "ui/shared/running/findings.hpp"

#include "emu/support/duration_text.hpp"
#include "emu/support/ranges.hpp"
#include "ui/shared/running/profile.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mercury::running {
namespace {

constexpr std::size_t most_findings = 5;
// What is worth saying: a thing that happens often enough to be a habit, and costs enough to feel.
constexpr std::uint64_t fewest_times = 8;
constexpr Duration least_saving = 100ms;
constexpr int least_percent = 2;

/// "a", "a and b", "a, b and c".
std::string list_in_words(const std::vector<std::string>& items) {
    return items.size() < 2
               ? fmt::format("{}", fmt::join(items, ""))
               : fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "),
                             items.back());
}

class Adviser {
public:
    Adviser(const job::Job& job, const Profile& profile, const Machine& machine)
        : job_(job), profile_(profile), record_(profile.transfers()), machine_(machine) {}

    std::vector<Finding> findings() {
        for (const Line& line : record_.lines()) {
            find_missed_turn(line);
            find_repeated_read(line);
            find_part_sector(line);
        }
        for (const Trial& trial : record_.trials()) {
            if (trial.kind == FindingKind::quickie) {
                find_quickie(trial);
            } else if (trial.kind == FindingKind::chapter) {
                find_chapter(trial);
            }
        }
        find_cache();

        ranges::stable_sort(found_, std::greater{}, &Finding::saving);
        // If some must go, the first to do so are second thoughts about one line.
        for (auto each = found_.end(); each != found_.begin() && found_.size() > most_findings;) {
            --each;
            if (ranges::find(found_.begin(), each, each->position, &Finding::position) != each) {
                each = found_.erase(each);
            }
        }
        found_.resize(std::min(found_.size(), most_findings));
        return std::move(found_);
    }

private:
    using Line = TransferRecord::Line;
    using Trial = TransferRecord::Trial;

    /// `advice` leads up to the saving. Returns whether it was worth saying.
    bool add(Finding finding, std::string_view advice) {
        if (finding.saving < least_saving ||
            finding.saving * 100 < machine_.clock.now * least_percent) {
            return false;
        }
        finding.text =
            fmt::format("{} {} the run would be {}{} shorter{}.", subject(finding.position), advice,
                        finding.bound ? "at most " : "", format_duration(finding.saving),
                        finding.bound ? " (a bound)" : "");
        found_.push_back(std::move(finding));
        return true;
    }

    std::string subject(Position position) const {
        if (position.line == 0) {
            return "The program";
        }
        return fmt::format(
            "Line {}{}", position.line,
            job_.input().program.size() > 1 ? " of " + job_.source(position.file).name : "");
    }

    Duration saving_of(int trial) const {
        return record_.trials()[static_cast<std::size_t>(trial)].clock.saving();
    }

    /// From a line, the furthest that is reached by lines which ran as often, or not at all.
    int end_of_cycle(Position from, int step, std::uint64_t count) const {
        const std::span<const TimeAccount> lines = profile_.lines(from.file);
        int end = from.line;
        for (int line = end + step; line > 0 && line < std::ssize(lines); line += step) {
            const std::uint64_t ran = lines[static_cast<std::size_t>(line)].count;
            if (ran != 0 && ran < count) {
                break;
            }
            end = ran != 0 ? line : end;
        }
        return end;
    }

    /// The lines that run between a transfer of one line and the next transfer, of another.
    std::string lines_between(Position after, Position before, std::uint64_t times) const {
        std::vector<std::pair<int, int>> runs{{after.line + 1, before.line - 1}};
        if (after.line >= before.line) {
            // A line outside the cycle runs less often than either of these.
            const std::uint64_t count = std::max(
                times, std::min(profile_.line(after).count, profile_.line(before).count) * 2 / 3);
            runs = {{after.line + 1, end_of_cycle(after, 1, count)},
                    {end_of_cycle(before, -1, count), before.line - 1}};
        }
        std::vector<std::string> parts;
        int lines = 0;
        for (const auto& [first, last] : runs) {
            if (first <= last) {
                lines += last - first + 1;
                parts.push_back(first == last ? std::to_string(first)
                                              : fmt::format("{} to {}", first, last));
            }
        }
        if (parts.empty() || after.file != before.file || after.line == 0 || before.line == 0 ||
            profile_.chapter_of(after) != profile_.chapter_of(before)) {
            return "the work since the transfer before";
        }
        return (lines == 1 ? "line " : "lines ") + list_in_words(parts);
    }

    void find_missed_turn(const Line& line) {
        // Any transfer gains as much as is cut, on average. A miss is where it gains far more.
        TransferRecord::Misses sum;
        TransferRecord::Misses best;
        Duration best_gain{};
        std::uint64_t commonest = 0;
        for (const TransferRecord::Misses& step : line.misses) {
            sum = {sum.count + step.count, sum.lost + step.lost, std::max(sum.late, step.late),
                   std::max(sum.cut, step.cut), step.count > commonest ? step.after : sum.after};
            commonest = std::max(commonest, step.count);
            if (const Duration gain =
                    sum.lost - 2 * static_cast<Duration::rep>(line.calls) * sum.cut;
                gain > best_gain) {
                best_gain = gain;
                best = sum;
            }
        }
        if (best.count < fewest_times) {
            return;
        }
        const auto exactly = [](Duration span) {
            return format_duration(span, Figures::milliseconds);
        };
        add({FindingKind::missed_turn, line.position, best.lost, false, best.late},
            fmt::format("just misses its sector {} times, by {} or less, and waits a whole turn "
                        "for it. If {} took {} less each time,",
                        best.count, exactly(best.late),
                        lines_between(best.after, line.position, best.count), exactly(best.cut)));
    }

    void find_repeated_read(const Line& line) {
        if (line.repeats < fewest_times || line.repeats * 4 < line.transfers) {
            return;
        }
        add({FindingKind::repeated_read, line.position, saving_of(line.repeated_read), true},
            fmt::format("reads a sector again {} times, unchanged since it was last read. If the "
                        "words stayed in core{},",
                        line.repeats,
                        line.routine == 6 ? ", in a window (φ1, φ2) or a larger block read once"
                                          : ""));
    }

    void find_part_sector(const Line& line) {
        if (line.part_sector == TransferRecord::none || line.calls < fewest_times) {
            return;
        }
        const std::uint64_t sectors = line.transfers - line.flanking;
        const bool few_words = line.words * 2 <= sectors * longs_in_page;
        if (!few_words && line.flanking * 4 < line.transfers) {
            return;
        }
        std::string what =
            few_words ? fmt::format("moves {} sectors for {} of their words, {:.3g} in each 32",
                                    sectors, line.words,
                                    static_cast<double>(line.words) / static_cast<double>(sectors))
                      : fmt::format("writes {} sectors", sectors);
        if (line.flanking != 0) {
            what += fmt::format(", and φ7 first reads {} of them for their flanking words",
                                line.flanking);
        }
        constexpr std::uint64_t short_run = 8;
        const bool scattered = line.words <= line.calls * short_run;
        add({FindingKind::part_sector, line.position, saving_of(line.part_sector), true},
            fmt::format("{}. If the words {}went through a window (φ1, {}){},", what,
                        scattered ? "were taken in the order in which they lie, and " : "",
                        line.flanking != 0 ? "φ3 or φ4" : "φ2",
                        few_words ? " or in larger blocks" : ""));
    }

    void find_quickie(const Trial& trial) {
        if (trial.count < fewest_times) {
            return;
        }
        std::vector<std::string> names;
        for (const autocode::Signature& function : autocode::signatures()) {
            const int place =
                static_cast<int>(function.routine) - static_cast<int>(autocode::Routine::sqrt);
            if (function.quickie_size != 0 && (trial.functions_read >> place & 1) != 0) {
                names.push_back(fmt::format("φ{}", function.name));
            }
        }
        const bool one = names.size() == 1;
        add({FindingKind::quickie, trial.position, trial.clock.saving()},
            fmt::format("waits for a function: {} reads {} from the drum {} times. If {}, named {} "
                        "of its own at the end of the chapter,",
                        trial.chapters[0]->name(), list_in_words(names), trial.count,
                        one ? "it were a quickie" : "they were quickies",
                        one ? "on a line" : "each on a line"));
    }

    void find_chapter(const Trial& trial) {
        if (trial.count < fewest_times) {
            return;
        }
        const auto [from, to] = trial.chapters;
        std::string what = "the chapter is changed";
        std::string_view room;
        if (from == to && from != nullptr) {
            what = fmt::format("{} is read again", from->name());
        } else if (from != nullptr) {
            what = fmt::format("{} and {} take each other's place", from->name(), to->name());
            room = std::ssize(from->cells) + std::ssize(to->cells) <= autocode::chapter_size
                       ? " (both would fit in one)"
                       : "";
        }
        add({FindingKind::chapter, trial.position, trial.clock.saving(), true},
            fmt::format("changes chapter in a busy cycle: {} {} times. If the whole cycle lay in "
                        "one chapter{},",
                        what, trial.count, room));
    }

    /// For each card, the first of its replays that is worth saying.
    void find_cache() {
        std::string_view advised;
        for (const TransferRecord::CardTrial& trial : record_.card_trials()) {
            const std::string advice = trial.replay.advice(machine_);
            if (trial.card == advised || advice.empty()) {
                continue;
            }
            const Line* busiest = nullptr;
            for (const Line& line : record_.lines()) {
                if (line.card == trial.card &&
                    (busiest == nullptr || line.card_wait > busiest->card_wait)) {
                    busiest = &line;
                }
            }
            if (add({FindingKind::cache, busiest != nullptr ? busiest->position : Position{},
                     trial.clock.saving(), trial.replay.bound},
                    fmt::format("waits for the {}. {}", cards::backing_title(trial.card),
                                advice))) {
                advised = trial.card;
            }
        }
    }

    const job::Job& job_;
    const Profile& profile_;
    const TransferRecord& record_;
    const Machine& machine_;
    std::vector<Finding> found_;
};

} // namespace

std::string_view name_of(FindingKind kind) {
    constexpr std::array<std::string_view, 6> names{"missed-turn", "part-sector", "repeated-read",
                                                    "quickie",     "chapter",     "cache"};
    return names[static_cast<std::size_t>(kind)];
}

std::vector<Finding> find_savings(const job::Job& job, const Profile& profile,
                                  const Machine& machine) {
    return Adviser(job, profile, machine).findings();
}

} // namespace mercury::running
