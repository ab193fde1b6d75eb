// mercury drum: sector listings to and from a drum image.

#include "emu/languages/sector_listing.hpp"
#include "ui/cli/commands.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/real_files.hpp"
#include "ui/shared/running/drum_image.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

struct DrumOptions {
    std::string image;
    std::vector<std::string> listings;
    int first = -1;
    int last = -1;
};

int put_listings(const DrumOptions& options) {
    host::KeptFile file(options.image);
    const Bytes old = file.exists() ? file.read(running::largest_drum_image) : Bytes();
    running::DrumImage image =
        old.empty()
            ? running::DrumImage(Drum::sectors, page_of_zeros())
            : job::naming_file(options.image, [&] { return running::decode_drum_image(old); });

    // A listing is laid over its sector's contents. A blank sector first becomes all zero bits.
    Drum drum;
    for (Sector sector; const PageData& contents : image) {
        drum.poke(sector, contents == page_of_zeros() ? PageData{} : contents);
        ++sector.value;
    }
    std::vector<Source> sources;
    for (const std::string& path : options.listings) {
        sources.push_back(host::read_source(path));
    }
    const SectorListings listed = read_sector_listings(sources, &drum);
    for (const Diagnostic& diagnostic : blame_replaced_bytes(listed.diagnostics, sources, U";")) {
        host::write_message(render(diagnostic, sources));
    }
    if (has_errors(listed.diagnostics)) {
        return options::bad_input_status;
    }
    for (const auto& [sector, contents] : listed.sectors) {
        image[static_cast<std::size_t>(sector.value)] = contents;
    }
    file.replace(running::encode_drum_image(std::move(image)));
    return 0;
}

int list_sectors(const DrumOptions& options) {
    const bool all = options.first < 0;
    const int last = options.last >= 0 ? options.last : all ? Drum::sectors - 1 : options.first;
    if (last < options.first) {
        throw BadInput(fmt::format("LAST, {}, comes before FIRST, {}", last, options.first));
    }
    const running::DrumImage image = running::read_drum_image(*host::real_files(), options.image);
    std::string text;
    for (Sector sector{all ? 0 : options.first}; sector.value <= last; ++sector.value) {
        const PageData& contents = image[static_cast<std::size_t>(sector.value)];
        if (!all || contents != page_of_zeros()) {
            text += (text.empty() ? "" : "\n") + list_sector(sector, contents);
        }
    }
    host::write_output(text);
    host::write_message(text.empty() ? options.image + ": note: every sector is blank\n" : "");
    return 0;
}

} // namespace

void add_drum_command(options::Command& mercury) {
    options::Command drum =
        mercury.subcommand("drum", "Put listings on a drum image, or list its sectors");
    auto& options = drum.keep<DrumOptions>();

    options::Command put = drum.subcommand("put", "Listings to a drum image");
    put.file("IMAGE", options.image, "The drum image, which is made if need be").required();
    put.list("LISTING", options.listings,
             "Its sector is the number that ends its name, or follows a line such as sector 5")
        .required();
    put.action([&options] { return put_listings(options); });

    options::Command list = drum.subcommand("list", "A drum image to listings");
    list.file("IMAGE", options.image, "The drum image").required();
    list.integer("FIRST", options.first, 0, Drum::sectors - 1,
                 "The first sector; if not given, all that are not blank");
    list.integer("LAST", options.last, 0, Drum::sectors - 1, "The last; FIRST if not given");
    list.action([&options] { return list_sectors(options); });
}

} // namespace mercury::cli
