#include "ui/editors/dap/outputs.hpp"

#include "ui/editors/dap/arguments.hpp"

#include <algorithm>
#include <utility>

namespace mercury::editors::dap {
namespace {

// In rows of tape. During a run the paper is short, so that the page has time left to hear Pause.
constexpr std::uint64_t longest_running_paper = 12'000;
constexpr std::uint64_t longest_paper = 200'000;
constexpr std::size_t rows_in_strip = 160;

constexpr Duration cone_settles = 50ms;

std::string_view punch_noise(TapeRow row) {
    switch (row) {
    case tape_code::space:
        return "space";
    case tape_code::carriage_return:
        return "return";
    case tape_code::line_feed:
        return "feed";
    case tape_code::figure_shift:
    case tape_code::letter_shift:
    case tape_code::erase:
        return "shift";
    default:
        return "print";
    }
}

} // namespace

void Outputs::hear(Duration from, Duration to, std::span<const Signal> signals, bool true_speed) {
    if (!true_speed || sampled_to_ != from || from - last_pulse_ > cone_settles) {
        sampled_to_.reset();
        loudspeaker_.skip_to(from);
    }
    Json punches = Json::array();
    std::vector<std::int16_t> samples;
    for (const Signal& signal : signals) {
        if (signal.kind == Signal::Kind::punch && punches.size() < rows_in_strip) {
            punches.push_back({signal.time.count(), punch_noise(signal.a)});
        } else if (signal.kind == Signal::Kind::pulse && true_speed) {
            loudspeaker_.pulse(signal.time, samples);
            sampled_to_ = last_pulse_ = signal.time;
        }
    }
    sound_ = {{"fromUs", from.count()}, {"toUs", to.count()}, {"punches", std::move(punches)}};
    if (sampled_to_) {
        loudspeaker_.sound_until(to, samples);
        sampled_to_ = to;
        Bytes bytes;
        for (const std::int16_t sample : samples) {
            bytes.push_back(static_cast<std::uint8_t>(sample));
            bytes.push_back(static_cast<std::uint8_t>(sample >> 8));
        }
        sound_["samples"] = to_base64(bytes);
    }
}

void Outputs::add_news(Json& state, const debugger::Output& output, bool running) {
    const auto add = [&state](const char* name, Json news) {
        if (!news.is_null()) {
            state[name] = std::move(news);
        }
    };
    add("paper", paper_news(output, running));
    add("plot", plot_news(output.points));
    add("sound", std::exchange(sound_, {}));
    begun_ = true;
}

Json Outputs::paper_news(const debugger::Output& output, bool running) {
    const std::uint64_t end = output.row_count();
    const auto last = [&](std::uint64_t count) {
        return std::max(end - std::min(end, count), output.rows_forgotten);
    };
    const bool continues = begun_ && end_row_ >= output.rows_forgotten && end_row_ <= end;
    flooded_ = running && end > end_row_ + longest_running_paper / 2;
    // A run lets the paper grow and then tears off half. At rest it is as long as it may be.
    const bool fits = running ? end == end_row_ || end - first_row_ <= longest_running_paper
                              : first_row_ == last(longest_paper);
    const bool reset = !continues || !fits;
    if (!reset && end == end_row_) {
        return {};
    }
    if (reset) {
        first_row_ = end_row_ = last(running ? longest_running_paper / 2 : longest_paper);
    }
    Json strip = Json::array();
    for (const debugger::Punched& each : output.from(last(rows_in_strip)).rows) {
        strip.push_back(each.row);
    }
    return {{"reset", reset},
            {"text", output.from(std::exchange(end_row_, end)).text()},
            {"cut", first_row_ != 0},
            {"rows", std::move(strip)}};
}

Json Outputs::plot_news(std::span<const Signal> points) {
    const std::optional<Duration> last =
        points.empty() ? std::nullopt : std::optional(points.back().time);
    const bool reset = !begun_ || last < last_point_;
    if (reset) {
        lit_.reset();
        last_point_.reset();
    }
    Json fresh = Json::array();
    for (auto point =
             std::partition_point(points.begin(), points.end(),
                                  [this](const Signal& each) { return each.time <= last_point_; });
         point != points.end(); ++point) {
        if (const std::size_t place = point->a * plot_side + point->b; !lit_[place]) {
            lit_.set(place);
            fresh.push_back(point->a);
            fresh.push_back(point->b);
        }
    }
    last_point_ = last;
    if (!reset && fresh.empty()) {
        return {};
    }
    return {{"reset", reset}, {"points", std::move(fresh)}, {"count", lit_.count()}};
}

} // namespace mercury::editors::dap
