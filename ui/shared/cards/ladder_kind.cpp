// The bubble ladder as a card to plug in, and the file that keeps its records.
#include "devices/ladder/figures.hpp"
#include "devices/ladder/image.hpp"
#include "devices/ladder/ladder_card.hpp"
#include "ui/shared/cards/card_kind.hpp"

#include <fmt/format.h>

namespace mercury::cards {
namespace {

/// The longest ladder, full, takes a little over 1 MiB.
constexpr std::size_t largest_ladder_image = std::size_t{4} << 20;

class LadderFile final : public Attachment {
public:
    /// A file that does not exist is made, to hold `blank`.
    LadderFile(const std::string& path, job::Files& files, const ladder::RecordLadder& blank)
        : path_(path), file_(files.keep(path)) {
        file_->require_writable();
        if (!file_->exists()) {
            file_->replace(ladder::save_image(blank));
        }
        bytes_ = file_->read(largest_ladder_image);
    }

    /// `loops` is what the user asked for.
    ladder::RecordLadder records(std::optional<int> loops) const {
        return job::naming_file(path_, [&] {
            ladder::RecordLadder kept = ladder::load_image(bytes_);
            if (loops && *loops != kept.shape().loops) {
                throw BadInput(fmt::format("this ladder has {} loops, not the {} of --ladder-loops",
                                           kept.shape().loops, *loops));
            }
            return kept;
        });
    }

    void flush(const Machine& machine) override {
        // A save state from another run may have no ladder.
        const auto* card = machine.find_card<ladder::LadderCard>();
        if (card == nullptr) {
            return;
        }
        Bytes bytes = ladder::save_image(card->records());
        if (bytes != bytes_) {
            file_->replace(bytes);
            bytes_ = std::move(bytes);
        }
    }

private:
    std::string path_;
    std::unique_ptr<job::KeptImage> file_;
    Bytes bytes_; ///< As the file has them.
};

FittedCard fit_ladder(const CardRequest& request) {
    const std::optional<int> loops = request.number("ladder-loops");
    const std::optional<int> bit_rate = request.number("ladder-rate");
    const std::string path = request.text("ladder-image");
    if (!request.needed && !loops && !bit_rate && path.empty()) {
        return {};
    }
    const ladder::Settings usual;
    ladder::RecordLadder records(loops.value_or(usual.loops));
    std::unique_ptr<LadderFile> file;
    if (!path.empty()) {
        file = std::make_unique<LadderFile>(path, request.files, records);
        records = file->records(loops);
    }
    return {
        std::make_unique<ladder::LadderCard>(std::move(records), bit_rate.value_or(usual.bit_rate)),
        std::move(file)};
}

Bytes make_ladder_image(const Card& card) {
    return ladder::save_image(dynamic_cast<const ladder::LadderCard&>(card).records());
}

} // namespace

void draw_ladder(drawing::Scene& scene, const drawing::Subject& subject);
std::vector<CardReplay> ladder_replays(const Machine& machine);

CardKind ladder_kind() {
    using ValueKind = CardOption::ValueKind;
    const ladder::Settings usual;
    return {
        .name = "ladder",
        .title = "bubble ladder",
        .channel = ladder::ladder_channel,
        .options = {{"ladder-loops", ValueKind::number,
                     fmt::format("Loops, and so records, on the ladder (default {})", usual.loops),
                     1, ladder::max_loops},
                    {"ladder-rate", ValueKind::number,
                     fmt::format("The ladder's bits a second (default {})", usual.bit_rate), 1,
                     ladder::max_bit_rate},
                    {"ladder-image", ValueKind::file,
                     "Keep the ladder's records in this file between runs"}},
        .image = {.magic = ladder::image_format.magic,
                  .option = "ladder-image",
                  .offer = "Keep the ladder in a file",
                  .ending = ".ladder",
                  .make = make_ladder_image,
                  .check = [](std::span<const std::uint8_t> image) { ladder::load_image(image); }},
        .fit = fit_ladder,
        .blank = make_blank<ladder::LadderCard>,
        .scene = {"Ladder", draw_ladder,
                  "It keeps records in loops of magnetic bubbles, in order of last use. A program "
                  "fits it by calling φ30 to φ34."},
        .timing_rows = ladder::timing_rows,
        .holds_auxiliary_store = true,
        .replays = ladder_replays,
    };
}

} // namespace mercury::cards
