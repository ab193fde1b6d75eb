#include "ui/shared/host/recorders.hpp"

#include "ui/shared/host/files.hpp"
#include "ui/shared/job/csv_writer.hpp"
#include "ui/shared/running/loudspeaker.hpp"
#include "ui/shared/running/reports.hpp"
#include "ui/shared/running/transfer_locator.hpp"

#include <bitset>
#include <fmt/format.h>

namespace mercury::host {
namespace {

class TapeRecorder final : public running::Listener {
public:
    explicit TapeRecorder(const std::string& path) : file_(path) {}

    void signalled(std::span<const Signal> signals) override {
        TapeRows rows;
        for (const Signal& signal : signals) {
            if (signal.kind == Signal::Kind::punch) {
                rows.push_back(signal.a);
            }
        }
        file_.append(rows);
    }

private:
    OutputFile file_;
};

class SoundRecorder final : public running::Listener {
public:
    explicit SoundRecorder(const std::string& path) : file_(path) {
        file_.append(header(most_samples));
    }

    void signalled(std::span<const Signal> signals) override {
        for (const Signal& signal : signals) {
            if (signal.kind == Signal::Kind::pulse && count_ < most_samples) {
                shorten_silence(signal.time);
                loudspeaker_.pulse(signal.time, samples_);
                write_samples(batch);
            }
        }
    }

    void finished(const Machine& machine) override {
        if (count_ < most_samples) {
            shorten_silence(machine.clock.now);
            loudspeaker_.sound_until(machine.clock.now, samples_);
            write_samples(0);
        } else {
            write_message("mercury: warning: the recording was cut short at an hour\n");
        }
        file_.overwrite_start(header(count_));
    }

private:
    static constexpr Duration longest_silence = 10s;
    static constexpr std::uint32_t most_samples = 3600 * running::Loudspeaker::sample_rate;
    static constexpr std::size_t batch = 1 << 15;

    static Bytes header(std::uint32_t samples) {
        Archive archive;
        const auto put = [&archive](auto... values) { archive(values...); };
        constexpr std::uint16_t one = 1; // Uncompressed, and one channel.
        constexpr std::uint32_t rate = running::Loudspeaker::sample_rate;
        put('R', 'I', 'F', 'F', 36 + 2 * samples, 'W', 'A', 'V', 'E');
        put('f', 'm', 't', ' ', std::uint32_t{16}, one, one, rate, 2 * rate, std::uint16_t{2},
            std::uint16_t{16});
        put('d', 'a', 't', 'a', 2 * samples);
        return archive.take();
    }

    void shorten_silence(Duration next) {
        if (next - last_ > longest_silence) {
            loudspeaker_.sound_until(last_ + longest_silence, samples_);
            loudspeaker_.skip_to(next);
        }
        last_ = next;
    }

    void write_samples(std::size_t at_least) {
        if (samples_.size() >= at_least) {
            Archive archive;
            for (std::int16_t& sample : samples_) {
                archive(sample);
            }
            file_.append(archive.take());
            count_ += static_cast<std::uint32_t>(samples_.size());
            samples_.clear();
        }
    }

    OutputFile file_;
    running::Loudspeaker loudspeaker_;
    std::vector<std::int16_t> samples_;
    std::uint32_t count_ = 0;
    Duration last_{};
};

class PlotRecorder final : public running::Listener {
public:
    explicit PlotRecorder(std::string path) : path_(std::move(path)) {}

    void signalled(std::span<const Signal> signals) override {
        for (const Signal& signal : signals) {
            if (signal.kind == Signal::Kind::point) {
                lit_.set(signal.b * side + signal.a);
            }
        }
    }

    void finished(const Machine& /*machine*/) override {
        std::string picture =
            R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="-4 -4 263 263" width="789" height="789">
<rect x="-4" y="-4" width="263" height="263" fill="#101812"/>
<g fill="#8cffa8">
)";
        for (std::size_t point = 0; point < lit_.size(); ++point) {
            if (lit_[point]) {
                picture += fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"0.7\"/>\n", point % side,
                                       side - 1 - point / side);
            }
        }
        write_file(path_, picture + "</g>\n</svg>\n");
    }

private:
    static constexpr std::size_t side = 256;

    std::string path_;
    std::bitset<side * side> lit_;
};

class TransferRecorder final : public running::Listener {
public:
    TransferRecorder(const std::string& path, const job::Job& job, const Machine& at_start)
        : file_(path), locator_(job) {
        for (const Source& source : job.input().program) {
            names_.push_back(job::csv_text(source.name));
        }
        // Only the names can call for a byte-order mark.
        rows_ = job::csv_start(job::csv_row(names_));
        rows_ += job::csv_row(std::array<std::string, 10>{"time_us", "file", "line", "device",
                                                          "direction", "sector", "page", "words",
                                                          "wait_us", "latency_us"});
        if (at_start.drum.traffic().reads != 0) {
            add(running::initial_transfer_of(at_start,
                                             at_start.clock.now - at_start.clock.store_wait),
                {});
        }
    }

    void transferred(const Machine& machine, const Transfer& transfer) override {
        add(transfer, locator_.locate(machine, transfer).position);
    }

    void signalled(std::span<const Signal> /*signals*/) override { write_rows(); }

private:
    static constexpr std::size_t batch = 1 << 16;

    void add(const Transfer& transfer, Position at) {
        rows_ += job::csv_row(std::array<std::string, 10>{
            std::to_string(transfer.start.count()),
            at.line != 0 ? names_.at(static_cast<std::size_t>(at.file)) : "",
            std::to_string(at.line), std::string(transfer.device),
            transfer.direction == Direction::read ? "read" : "write",
            std::to_string(transfer.sector.value),
            transfer.page ? std::to_string(transfer.page->value) : "",
            std::to_string(transfer.words), std::to_string((transfer.end - transfer.start).count()),
            std::to_string(transfer.latency.total.count())});
        if (rows_.size() >= batch) {
            write_rows();
        }
    }

    void write_rows() {
        file_.append(Bytes(rows_.begin(), rows_.end()));
        rows_.clear();
    }

    OutputFile file_;
    running::TransferLocator locator_;
    std::vector<std::string> names_; ///< Of the program's files, as cells.
    std::string rows_;
};

} // namespace

std::unique_ptr<running::Listener> record_transfers(const std::string& path, const job::Job& job,
                                                    const Machine& at_start) {
    return std::make_unique<TransferRecorder>(path, job, at_start);
}

std::unique_ptr<running::Listener> record_tape(const std::string& path) {
    return std::make_unique<TapeRecorder>(path);
}

std::unique_ptr<running::Listener> record_sound(const std::string& path) {
    return std::make_unique<SoundRecorder>(path);
}

std::unique_ptr<running::Listener> record_plot(const std::string& path) {
    return std::make_unique<PlotRecorder>(path);
}

} // namespace mercury::host
