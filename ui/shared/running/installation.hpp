// Fits a machine together for a job: the drum's timing, the cards, and the files that keep them.
#pragma once

#include "autocode/runtime/checks/record.hpp"
#include "ui/shared/cards/card_kind.hpp"

namespace mercury::running {

struct Setup {
    DrumTiming drum = DrumTiming::rotating;
    std::string backing = "drum"; ///< One of backing_names().
    std::string drum_image{};
    Short hand_switches = 0;
    cards::CardOptions cards{};
    /// Where the images lie.
    std::shared_ptr<job::Files> files = std::make_shared<job::MemoryFiles>();

    /// Every file that is named here.
    std::vector<std::string> paths() const;
};

class Installation {
public:
    /// `machine` is ready to run the job, which is runnable. Throws BadInput if a file is unusable.
    Installation(const job::Job& job, const Setup& setup);

    /// Fits the cards that another job calls for, and that are not there yet.
    void fit_cards(const job::Job& job, const Setup& setup);

    /// As Attachment's. They take any machine, since a debugger keeps its own copies.
    void poll(const Machine& current);
    /// Tries every file, even if one fails.
    void flush(const Machine& current);

    Machine machine;
    autocode::StoreState store; ///< As run_job() has left it, for another run on this machine.

private:
    std::shared_ptr<job::Files> files_;
    std::vector<std::unique_ptr<cards::Attachment>> attachments_;
};

} // namespace mercury::running
