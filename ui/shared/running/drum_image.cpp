#include "ui/shared/running/drum_image.hpp"

#include "emu/fault.hpp"
#include "ui/shared/job/file_kind.hpp"

namespace mercury::running {
namespace {

std::vector<Sector> sectors_left_to_the_user(const job::Job& job) {
    std::vector<Sector> sectors;
    for (int sector = 0; sector < Drum::sectors; ++sector) {
        if (!job.occupies(Sector{sector})) {
            sectors.emplace_back(sector);
        }
    }
    return sectors;
}

class DrumFile final : public cards::Attachment {
public:
    DrumFile(Machine& machine, const job::Job& job, const std::string& path, job::Files& files)
        : file_(files.keep(path)), sectors_(sectors_left_to_the_user(job)) {
        file_->require_writable();
        if (!file_->exists()) {
            file_->replace(encode_drum_image(DrumImage(Drum::sectors, page_of_zeros())));
        }
        const Bytes bytes = file_->read(largest_drum_image);
        image_ = job::naming_file(path, [&] { return decode_drum_image(bytes); });
        for (const Sector sector : sectors_) {
            machine.drum.poke(sector, image_[static_cast<std::size_t>(sector.value)]);
        }
    }

    void flush(const Machine& machine) override {
        DrumImage image = image_;
        for (const Sector sector : sectors_) {
            image[static_cast<std::size_t>(sector.value)] = machine.drum.peek(sector);
        }
        if (image != image_) {
            file_->replace(encode_drum_image(image));
            image_ = std::move(image);
        }
    }

private:
    std::unique_ptr<job::KeptImage> file_;
    std::vector<Sector> sectors_;
    DrumImage image_; ///< As the file has it.
};

} // namespace

Bytes encode_drum_image(DrumImage image) {
    Archive archive;
    archive(image);
    return seal(job::drum_format, archive.take());
}

DrumImage decode_drum_image(std::span<const std::uint8_t> bytes) {
    Archive archive(unseal(job::drum_format, bytes).payload);
    DrumImage image;
    archive(image);
    archive.finish();
    archive.require(image.size() == Drum::sectors, "it does not have 512 sectors");
    return image;
}

DrumImage read_drum_image(const job::Files& files, const std::string& path) {
    const Bytes bytes = files.read(path, largest_drum_image);
    return job::naming_file(path, [&] { return decode_drum_image(bytes); });
}

std::unique_ptr<cards::Attachment> attach_drum_image(Machine& machine, const job::Job& job,
                                                     const std::string& path, job::Files& files) {
    return std::make_unique<DrumFile>(machine, job, path, files);
}

} // namespace mercury::running
