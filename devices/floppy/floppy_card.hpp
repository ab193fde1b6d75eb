// The floppy cache card: the controller of controller.hpp as the Mercury sees it. No such card was
// made for the Mercury, so all of this is ours. It can be reached in three ways:
//
//   - by function codes 90-97 on channel 5, where the order's n picks a Device;
//   - by words, for φ40-φ42;
//   - as a backing store, whose sector s is words 32s to 32s + 31 of file 1 in drive 0.
//
// It knows nothing of host files. The front end saves Volume::flushed or Controller::contents.
#pragma once

#include "devices/floppy/controller.hpp"
#include "emu/card.hpp"

namespace mercury::floppy {

inline constexpr Channel floppy_channel{5};

/// The numbers that are set before a command can also be read back.
enum class Device : Short {
    control, ///< Out: a Command. In: 1 while a drive is at work, else 0.
    data,    ///< The bytes or shorts of the transfer, in turn.
    drive,
    file,
    count_low, ///< The count and the address go in ten-bit parts.
    count_high,
    address_low,
    address_middle,
    address_high,
};

/// The address and the count are in the command's own unit. A word passes as four shorts. A read is
/// done at its command, and a write when its last item has been sent.
enum class Command : Short { none, read_words, write_words, read_bytes, write_bytes, flush };

class FloppyCard final : public Card, public BackingStore {
public:
    /// With a blank 8-inch disk in drive 0.
    explicit FloppyCard(Settings settings = {});
    explicit FloppyCard(Controller controller) : controller_(std::move(controller)) {}

    std::string_view name() const override { return "floppy"; }
    std::unique_ptr<Card> clone() const override;
    void serialise(Archive& archive) override;
    Short input(Clock& clock, Short device) override;
    void output(Clock& clock, Short device, Short value) override;
    BackingStore* backing_store() override { return this; }
    std::vector<Statistic> statistics() const override;

    /// Enough for auxiliary address 400,000.
    int sector_count() const override { return 400'000 / longs_in_page + 1; }
    PageData read(Clock& clock, Sector sector) override;
    void write(Clock& clock, Sector sector, const PageData& data) override;
    /// Its waits for the arm and the disk. The firmware's time counts as moving.
    Latency latency(Duration /*span*/) const override { return controller_.latest().latency; }
    PageData peek(Sector sector) const override;
    void poke(Sector sector, const PageData& data) override;

    /// `shorts` is whole words, as they lie in core. These throw a Fault before anything moves.
    void read_words(Clock& clock, FileId file, std::size_t address, std::span<Short> shorts);
    void write_words(Clock& clock, FileId file, std::size_t address, std::span<const Short> shorts);
    void flush(Clock& clock) { controller_.flush(clock); }

    /// The disks, heads, page tree and buddy blocks.
    const Controller& controller() const { return controller_; }

private:
    /// What machine code has told the card, and the transfer that it is part way through.
    struct Port {
        std::array<Short, 7> settings{}; ///< Device::drive onwards.
        Command command = Command::none;
        std::vector<Short> items;
        std::uint32_t taken = 0; ///< How many items of a read have been taken.

        Short operator[](Device device) const;
        FileId file() const;
        std::size_t address() const;
        std::size_t count() const;
        bool writing() const;
        std::size_t items_to_write() const;
        void serialise(Archive& archive);
    };

    std::size_t first_word(Sector sector) const;
    void require_words(FileId file, std::size_t address, std::size_t count) const;
    Short& setting(Short device);
    void obey(Clock& clock, Command command);
    void accept(Clock& clock, Short item);
    Short deliver();
    /// Counts the Mercury's own sectors, of 32 words, so that the stores can be compared.
    static std::uint64_t sectors_touched(std::size_t first_byte, std::size_t bytes);

    Controller controller_;
    Port port_;
    std::uint64_t reads_ = 0;
    std::uint64_t writes_ = 0;
};

} // namespace mercury::floppy
