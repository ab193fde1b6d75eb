// What the window is about: the texts being edited, the machine that runs them, and its pace.
// It draws nothing, and is told how much host time has passed.
//
// An edit does not disturb a run. The machine keeps the program that it has until it is next sent
// forwards, and then starts again with the new one.
#pragma once

#include "ui/gui/editor/document.hpp"
#include "ui/shared/debugger/pace.hpp"
#include "ui/shared/describe/stops.hpp"
#include "ui/shared/describe/stores.hpp"
#include "ui/shared/host/real_files.hpp"

#include <functional>

namespace mercury::gui {

using debugger::Earlier;
using debugger::flat_out;
using debugger::Seconds;

struct RunSettings {
    running::Setup setup{.files = host::real_files()};
    autocode::Checking checking = autocode::Checking::warn;
    bool period_data = false;
    bool profile = true;
};

class Session {
public:
    explicit Session(RunSettings settings = {});

    // These throw BadInput.
    /// Takes the place of the program and the data tape. Given a drum, it boots that, and the one
    /// document is only a name.
    void open(std::vector<Document> program, std::vector<PageData> drum = {});
    void load_state(const std::string& path);
    /// Text or a five-hole image. With no path, the data that follows the program serves again.
    void load_data(const std::string& path);
    void apply_settings(RunSettings settings);
    /// Writes the drum's and the cards' images. If that fails, the next call gives them up.
    void keep_images();

    /// Does something that may throw BadInput, whose message then becomes the complaint.
    bool attempt(const std::function<void()>& callback);
    /// For the user to see and dismiss.
    std::string complaint;

    /// The program's files and then the data tape, as Position::file counts them.
    std::vector<Document>& documents() { return documents_; }
    const std::vector<Document>& documents() const { return documents_; }
    const Document& data() const { return documents_.back(); }
    bool data_is_image() const { return data_rows_.has_value(); }
    bool boots() const { return !drum_.empty(); }
    const RunSettings& settings() const { return settings_; }
    /// From translating the texts as they now stand, and from the run.
    Diagnostics messages() const;
    /// Whether the machine holds the texts as they now stand.
    bool current() const { return installed_ == revisions(); }

    void toggle_breakpoint(int file, int line);
    /// Throws BadInput for a condition that cannot be read.
    void set_breakpoint(int file, int line, const std::string& condition);
    void remove_breakpoint(int number);
    void toggle_watch(debugger::Place place);
    bool watched(debugger::Place place) const;

    void start(debugger::Motion motion, debugger::Way way = debugger::Way::forwards);
    void travel(Duration time);
    void pause();
    void restart();
    void initial_transfer();
    /// They stay as they are set when the program starts again.
    void set_hand_switches(Short switches);
    /// Throws BadInput.
    void set(debugger::Place place, std::string_view value);
    /// Moves the machine on, for no longer than `effort`. Returns the loudspeaker's pulses.
    std::vector<Duration> tick(Seconds elapsed, debugger::Effort effort);
    /// Machine seconds to a host second.
    double speed = 1;

    debugger::Debugger& engine() { return *engine_; }
    const debugger::Debugger& engine() const { return *engine_; }
    const Machine& machine() const { return engine_->machine(); }
    bool moving() const { return engine_->moving(); }
    /// Whether there is nothing for tick() to do.
    bool idle() const { return !moving() && translated_ == revisions(); }
    describe::Status status() const;
    const Earlier& earlier() const { return engine_->earlier(); }

    // A panel notices that something has happened by a change in one of these counts.
    /// How often a program has been opened.
    int openings() const { return openings_; }
    /// How often the machine has been replaced, or the run taken back.
    int histories() const { return histories_; }
    /// How often focus() has moved to somewhere that should be scrolled into view.
    int arrivals() const { return arrivals_; }
    /// The first error, or else the line that the machine has reached.
    Position focus() const;

private:
    /// For each document, the language of its name, and its version.
    using Revisions = std::vector<std::pair<std::optional<job::Language>, std::uint64_t>>;

    Revisions revisions() const;
    void translate();
    void install();
    void adopt(std::unique_ptr<debugger::Debugger> engine);
    /// Brings the machine up to date with the texts, unless they have errors.
    bool ready();
    void place_breakpoints();
    void follow_edits(Seconds elapsed);

    RunSettings settings_;
    std::vector<Document> documents_;
    std::optional<TapeRows> data_rows_;
    std::vector<PageData> drum_;
    std::shared_ptr<const job::Job> job_;
    std::unique_ptr<debugger::Debugger> engine_;
    Revisions seen_;
    Revisions translated_;
    Revisions installed_;
    Seconds since_edit_{};

    debugger::Pace pace_;
    Seconds since_followed_{};
    bool images_failed_ = false;
    int openings_ = 0;
    int histories_ = 0;
    int arrivals_ = 0;
};

} // namespace mercury::gui
