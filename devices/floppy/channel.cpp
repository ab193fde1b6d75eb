// How the floppy card answers the input and output orders, function codes 90 to 97.
#include "devices/floppy/floppy_card.hpp"
#include "devices/floppy/word_code.hpp"
#include "emu/fault.hpp"

#include <fmt/format.h>

namespace mercury::floppy {
namespace {

constexpr auto first_setting = static_cast<std::size_t>(Device::drive);

} // namespace

Short FloppyCard::Port::operator[](Device device) const {
    return settings[static_cast<std::size_t>(device) - first_setting];
}

FileId FloppyCard::Port::file() const {
    return {(*this)[Device::drive], (*this)[Device::file]};
}

std::size_t FloppyCard::Port::address() const {
    return std::size_t{(*this)[Device::address_high]} << 20 |
           std::size_t{(*this)[Device::address_middle]} << 10 | (*this)[Device::address_low];
}

std::size_t FloppyCard::Port::count() const {
    return std::size_t{(*this)[Device::count_high]} << 10 | (*this)[Device::count_low];
}

bool FloppyCard::Port::writing() const {
    return command == Command::write_words || command == Command::write_bytes;
}

std::size_t FloppyCard::Port::items_to_write() const {
    return command == Command::write_words ? count() * shorts_in_word : count();
}

void FloppyCard::Port::serialise(Archive& archive) {
    archive(settings, command, items, taken);
    const auto ten_bits = [](Short value) { return value <= short_mask; };
    archive.require(std::all_of(settings.begin(), settings.end(), ten_bits) &&
                        std::all_of(items.begin(), items.end(), ten_bits) &&
                        command < Command::flush && taken <= items.size() &&
                        (!writing() || items.size() < items_to_write()),
                    "the floppy card's channel is in an impossible state");
}

Short FloppyCard::input(Clock& clock, Short device) {
    switch (Device{device}) {
    case Device::control:
        return controller_.drives().busy(clock.now) ? 1 : 0;
    case Device::data:
        return deliver();
    default:
        return setting(device);
    }
}

void FloppyCard::output(Clock& clock, Short device, Short value) {
    if (Device{device} == Device::data) {
        accept(clock, value);
    } else if (port_.writing()) {
        throw Fault(fmt::format("the floppy card has had {} of the {} items of a write",
                                port_.items.size(), port_.items_to_write()),
                    "send the rest to device 1 first");
    } else if (Device{device} == Device::control) {
        obey(clock, Command{value});
    } else {
        setting(device) = value;
    }
}

Short& FloppyCard::setting(Short device) {
    if (Device{device} > Device::address_high) {
        throw Fault(fmt::format("the floppy card has no device {}: it has 0 to {}", device,
                                static_cast<int>(Device::address_high)));
    }
    return port_.settings[device - first_setting];
}

void FloppyCard::obey(Clock& clock, Command command) {
    if (command == Command::read_words || command == Command::write_words) {
        require_words(port_.file(), port_.address(), port_.count());
    } else if (command == Command::read_bytes || command == Command::write_bytes) {
        controller_.require_transfer(port_.file(), port_.address(), port_.count());
    } else if (command != Command::flush) {
        throw Fault(fmt::format("the floppy card has no command {}", static_cast<int>(command)),
                    "1 and 2 read and write words, 3 and 4 read and write bytes, and 5 flushes");
    }
    port_ = {port_.settings, command == Command::flush ? Command::none : command, {}, 0};
    if (command == Command::read_words) {
        port_.items.resize(port_.count() * shorts_in_word);
        read_words(clock, port_.file(), port_.address(), port_.items);
    } else if (command == Command::read_bytes) {
        Bytes bytes(port_.count());
        controller_.read(clock, port_.file(), port_.address(), bytes);
        port_.items.assign(bytes.begin(), bytes.end());
        reads_ += sectors_touched(port_.address(), bytes.size());
    } else if (command == Command::flush) {
        flush(clock);
    }
}

void FloppyCard::accept(Clock& clock, Short item) {
    if (!port_.writing()) {
        throw Fault("the floppy card was sent data, and is not writing",
                    "send command 2 or 4 to device 0 first");
    }
    if (port_.command == Command::write_bytes && item > 255) {
        throw Fault(fmt::format("the floppy card is writing bytes, and {} is not one", item));
    }
    port_.items.push_back(item);
    if (port_.items.size() < port_.items_to_write()) {
        return;
    }
    const Port sent = std::exchange(port_, {port_.settings, Command::none, {}, 0});
    if (sent.command == Command::write_words) {
        write_words(clock, sent.file(), sent.address(), sent.items);
    } else {
        controller_.write(clock, sent.file(), sent.address(),
                          Bytes(sent.items.begin(), sent.items.end()));
        writes_ += sectors_touched(sent.address(), sent.items.size());
    }
}

Short FloppyCard::deliver() {
    if (port_.writing() || port_.taken == port_.items.size()) {
        throw Fault("the floppy card has no data to give", "send command 1 or 3 to device 0 first");
    }
    return port_.items[port_.taken++];
}

} // namespace mercury::floppy
