// The floppy cache card as a card to plug in, and the files that keep its disks.
#include "devices/floppy/floppy_card.hpp"
#include "devices/floppy/image.hpp"
#include "devices/floppy/sector_times.hpp"
#include "ui/shared/cards/card_kind.hpp"
#include "ui/shared/cards/floppy_image.hpp"

#include <fmt/format.h>
#include <utility>

namespace mercury::cards {
namespace {

/// The images of the disks in the drives. Each only ever holds a state that was flushed: by the
/// program, or by the machine's stopping.
class FloppyImages final : public Attachment {
public:
    FloppyImages(std::span<const std::string> paths, job::Files& files) : files_(files) {
        for (const std::string& path : paths) {
            KeptDisk kept(path, files);
            const floppy::VolumeLabel jacket{checksum(floppy::to_image(kept.disk())),
                                             !kept.writable()};
            images_.push_back({std::move(kept), jacket});
        }
    }

    floppy::Controller insert(floppy::Settings settings) const {
        std::vector<floppy::Disk> disks(images_.empty() ? 1 : 0); // A blank one, kept nowhere.
        for (const Image& image : images_) {
            disks.push_back(image.kept.disk());
        }
        floppy::Controller controller(disks, settings);
        for (std::size_t drive = 0; drive < images_.size(); ++drive) {
            controller.set_jacket(drive, images_[drive].jacket);
        }
        return controller;
    }

    void poll(const Machine& machine) override {
        const auto* card = machine.find_card<floppy::FloppyCard>();
        if (card != nullptr && card->controller().counts().flushes != flushes_) {
            keep(card->controller(), Cached::left_out);
        }
    }

    void flush(const Machine& machine) override {
        if (const auto* card = machine.find_card<floppy::FloppyCard>()) {
            keep(card->controller(), Cached::included);
        }
    }

private:
    enum class Cached { left_out, included };

    struct Image {
        KeptDisk kept;
        floppy::VolumeLabel jacket;
        bool warned = false;
    };

    /// Tries every image, even if one fails.
    void keep(const floppy::Controller& controller, Cached cached) {
        flushes_ = controller.counts().flushes;
        std::string failures;
        for (std::size_t drive = 0; drive < images_.size(); ++drive) {
            try {
                if (still_in_drive(controller, drive)) {
                    images_[drive].kept.keep(cached == Cached::included
                                                 ? controller.contents(drive)
                                                 : controller.volumes()[drive].flushed);
                }
            } catch (const BadInput& error) {
                failures += (failures.empty() ? "" : "; ") + std::string(error.what());
            }
        }
        if (!failures.empty()) {
            throw BadInput(failures);
        }
    }

    /// A save state brings its own disks, and another disk must not take the place of this image.
    bool still_in_drive(const floppy::Controller& controller, std::size_t drive) {
        Image& image = images_[drive];
        const bool same = drive < controller.volumes().size() &&
                          controller.volumes()[drive].jacket.serial == image.jacket.serial;
        if (!same && !std::exchange(image.warned, true)) {
            files_.warn(fmt::format("{}: warning: the machine now has another disk in drive {}, "
                                    "so this image is left as it is\n",
                                    image.kept.path(), drive));
        }
        return same;
    }

    job::Files& files_;
    std::vector<Image> images_;
    std::uint64_t flushes_ = 0; ///< The card's count when the images were last brought up to date.
};

FittedCard fit_floppy(const CardRequest& request) {
    if (!request.needed && request.all("floppy").empty()) {
        return {};
    }
    auto images = std::make_unique<FloppyImages>(request.all("floppy"), request.files);
    auto card = std::make_unique<floppy::FloppyCard>(images->insert(
        {request.number("floppy-cache").value_or(floppy::largest_cache_kib),
         request.text("floppy-policy") == "lru" ? floppy::Policy::lru : floppy::Policy::tree}));
    return {std::move(card), std::move(images)};
}

Duration time_to_flush_floppy(const Machine& machine) {
    Clock clock = machine.clock;
    floppy::FloppyCard(*machine.find_card<floppy::FloppyCard>()).flush(clock);
    return clock.now - machine.clock.now;
}

/// The disk in drive 0, with the changes that are still in the cache.
Bytes make_floppy_image(const Card& card) {
    return floppy::to_image(dynamic_cast<const floppy::FloppyCard&>(card).controller().contents(0));
}

} // namespace

void draw_floppy(drawing::Scene& scene, const drawing::Subject& subject);
std::vector<CardReplay> floppy_replays(const Machine& machine);

CardKind floppy_kind() {
    using ValueKind = CardOption::ValueKind;
    return {
        .name = "floppy",
        .title = "floppy disk",
        .channel = floppy::floppy_channel,
        .options =
            {{.name = "floppy",
              .value_kind = ValueKind::files,
              .help = "Disk in drive 0, else a blank one in memory; repeat for further drives",
              .value_name = "IMAGE"},
             {.name = "floppy-cache",
              .help = "Size of the floppy card's cache, 0 to 32 KiB (default 32)",
              .most = floppy::largest_cache_kib,
              .value_name = "KIB"},
             {.name = "floppy-policy",
              .value_kind = ValueKind::word,
              .help =
                  "Keep its pages in a tree, or a plain least-recently-used list (default tree)",
              .words = {"tree", "lru"}}},
        .image = {.magic = floppy::image_format.magic,
                  .option = "floppy",
                  .offer = "Insert a floppy disk",
                  .made_if_missing = false,
                  .ending = ".img",
                  .make = make_floppy_image,
                  .check = [](std::span<const std::uint8_t> image) { floppy::from_image(image); }},
        .fit = fit_floppy,
        .blank = make_blank<floppy::FloppyCard>,
        .scene = {"Floppy", draw_floppy,
                  "It keeps sparse files on an 8-inch disk, behind a cache. A program fits it by "
                  "calling φ40 to φ42."},
        .timing_rows = floppy::timing_rows,
        .holds_auxiliary_store = true,
        .variants = {{"floppy-uncached", "floppy, no cache", {{"floppy-cache", {"0"}}}}},
        .time_to_write_back = time_to_flush_floppy,
        .replays = floppy_replays,
    };
}

} // namespace mercury::cards
