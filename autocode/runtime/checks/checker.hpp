// Checks one run of an Autocode program for the mistakes that the Mercury passed over in silence.
// It alters no bit and no microsecond of the run.
//
// Guards that cannot be proved are tested by a Probe, which pauses before an order that would break
// one. The native routines report to the checker themselves.
#pragma once

#include "autocode/runtime/checks/guards.hpp"
#include "autocode/runtime/checks/proofs.hpp"
#include "autocode/runtime/checks/shared_places.hpp"
#include "autocode/runtime/native_call.hpp"

namespace mercury::autocode {

class Checker final : public Probe {
public:
    /// The program, its sources and the record must outlive this.
    Checker(const Program& program, std::span<const Source> sources, RunRules rules,
            CheckRecord& record);
    Checker(const Checker&) = delete;
    Checker& operator=(const Checker&) = delete;

    // For whoever runs the machine.
    /// Call it when the record or the machine has been changed by anything but running.
    void resume();
    /// Call it before each run(), and give that traps() and probe(). It checks the order at
    /// control, and leaves a warning in the outbox or returns the fault.
    std::optional<Diagnostic> before_run(Machine& machine);
    const Traps* traps() const { return &runtime_; }
    /// Null if there is nothing to watch.
    Probe* probe() { return idle_ ? nullptr : this; }
    /// Running out of data, or a halt with only the end to come, is the end of most programs.
    void after_run(Machine& machine, const Stop& stop);

    // For the native routines.
    StoreState& store() { return record_.store; }
    /// Whether a failed check on this line is to be told.
    bool wants(Position line) const;
    /// Warns, unless that line has had its warning.
    void warn(Machine& machine, Notice notice);
    /// "line 7", or "line 7 of lib.mer" in a message about another file.
    std::string line_name(Position named, Position from) const;
    /// As NativeCall's.
    void check_variables(const NativeCall& call, Direction direction, LongAddress named, int count,
                         int offset);
    void check_end(const NativeCall& call);

    bool stops_before(const Machine& machine) override;
    bool stops_after(const Machine& /*machine*/) override { return false; }

private:
    struct ChapterChecks {
        const Chapter* chapter;
        const SharedPlaces* shared;
        GuardTable guards;
        Proofs proofs;
        Flags flags{};
        bool watches_places = false;
    };

    void prove();
    void enter_chapter(const Core& core);
    bool look(const Machine& machine, std::uint8_t flag);
    std::optional<Diagnostic> broken_guard(const Machine& machine) const;
    Notice shared_place(LongAddress address, Position position) const;
    bool is_typed() const;

    const Program& program_;
    std::span<const Source> sources_;
    RunRules rules_;
    CheckRecord& record_;
    Runtime runtime_;
    std::set<Position> told_;          ///< The lines that were warned of on translation.
    std::vector<SharedPlaces> shared_; ///< By load.
    std::map<const Chapter*, ChapterChecks> chapters_;
    ChapterChecks* present_ = nullptr;
    Flags between_chapters_{};
    bool idle_ = true;
};

} // namespace mercury::autocode
