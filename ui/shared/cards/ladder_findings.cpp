// What the ladder card offers the profile: the same transfers, with each record found at the top.
#include "devices/ladder/ladder_card.hpp"
#include "ui/shared/cards/card_kind.hpp"

#include <fmt/format.h>
#include <numeric>
#include <utility>

namespace mercury::cards {
namespace {

const ladder::LadderCard& ladder_in(const Machine& machine) {
    return *machine.find_card<ladder::LadderCard>();
}

/// Of numbered records: a stack is always used at its top.
std::int64_t record_transfers(const ladder::LadderCard::Counts& counts) {
    return counts.reads + counts.writes - counts.pushes - counts.pops;
}

std::string advise_ladder_rewrite(const Machine& machine) {
    constexpr int deep = 16;
    const std::vector<std::int64_t>& depths = ladder_in(machine).counts().depths;
    if (std::ssize(depths) <= deep) {
        return {};
    }
    // Writing a record once and reading it once take two climbs in any order.
    const auto climbs = std::accumulate(depths.begin() + deep, depths.end(), std::int64_t{0});
    if (climbs <= 5 * std::ssize(depths) / 2) {
        return {};
    }
    return fmt::format("The records that it goes back to have outgrown the top of the ladder: {} "
                       "times one had sunk {} to {} loops. If it finished with a few records "
                       "before going on to others,",
                       climbs, deep, depths.size() - 1);
}

} // namespace

std::vector<CardReplay> ladder_replays(const Machine& machine) {
    const ladder::LadderCard& fitted = ladder_in(machine);
    auto repeat = [model = ladder::LadderCard({1, fitted.bit_rate()}),
                   done = record_transfers(fitted.counts())](Clock& clock,
                                                             const Machine& now) mutable {
        const ladder::LadderCard& real = ladder_in(now);
        if (std::exchange(done, record_transfers(real.counts())) ==
            record_transfers(real.counts())) {
            return false;
        }
        if (real.latest()->operation.kind == ladder::Operation::Kind::read) {
            model.read(clock, Sector{0});
        } else {
            model.write(clock, Sector{0}, {});
        }
        return true;
    };
    return {{std::move(repeat), advise_ladder_rewrite, true}};
}

} // namespace mercury::cards
