// The Probe that knows a program's lines. It charges their time to a Profile, and asks the run's
// Checker wherever that has a flag. The debugger's StopProbe adds breakpoints to it.
//
// The line at an address depends on which chapter is in core. So the probe watches the shorts that
// say which, and has a chart of the addresses for each setting of them that it has met.
#pragma once

#include "ui/shared/running/profile.hpp"

#include <memory>
#include <vector>

namespace mercury::running {

/// What is known of the order at an address for as long as the same chapters are in core.
struct Origin {
    std::optional<Position> position{}; ///< Nothing, if it depends on how control came there.
    bool starts_statement = false;
};

Origin origin_of(const job::Job& job, const Core& core, MediumAddress address);

class LineProbe : public Probe {
public:
    /// The job must outlive this.
    explicit LineProbe(const job::Job& job);

    /// The probe for one run of this machine, or null if there is nothing to watch.
    /// The profile is null either every time or never. The checker may be null.
    Probe* ready(const Machine& machine, Profile* profile, autocode::Checker* checker);

protected:
    /// Whether the next three are wanted.
    virtual bool has_interests() const { return false; }
    /// Anything but 0 is given to stops_at() whenever control comes to that address.
    virtual std::uint16_t interest_in(MediumAddress /*address*/, const Origin& /*origin*/) const {
        return 0;
    }
    virtual bool stops_at(std::uint16_t /*interest*/, const Machine& /*machine*/) { return false; }
    /// As Probe::stops_after.
    virtual bool is_disturbed(const Machine& /*machine*/) { return false; }

    const job::Job& job_;

private:
    struct Chart {
        std::vector<std::pair<ShortAddress, Short>> setting; ///< Of `chapter_shorts_`.
        Sites sites{};
        std::array<std::uint16_t, short_mask + 1> interests{};
        /// For a site with no line of its own: the registers from which its account was found.
        std::array<std::uint32_t, short_mask + 1> routes{};
        /// Likewise, one for all of the resident code that changes chapter.
        std::optional<Short> caller;
    };

    bool stops_before(const Machine& machine) final;
    bool stops_after(const Machine& machine) final;
    bool fits(const Chart& chart, const Core& core) const;
    void change_chart(const Core& core);
    TimeAccount* account_for(Position position) const;
    void find_line(const Machine& machine);

    bool interested_ = false;
    Probe* checks_ = nullptr;
    Profile* profile_ = nullptr;
    TimeAccount* accounts_ = nullptr;
    std::vector<ShortAddress> chapter_shorts_;
    std::vector<std::unique_ptr<Chart>> charts_;
    Chart* chart_ = nullptr;
};

} // namespace mercury::running
