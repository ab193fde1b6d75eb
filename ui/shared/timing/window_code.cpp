#include "ui/shared/timing/window_code.hpp"

#include "autocode/translate/layout.hpp"
#include "emu/support/ranges.hpp"
#include "roms/transfers.hpp"
#include "roms/windows.hpp"

#include <stdexcept>

namespace mercury::timing {

namespace rom = roms::windows;
static_assert(rom::fetch == roms::transfers::fetch);

WindowCode::WindowCode(Machine& machine, int pages, Observer* observer)
    : machine_(machine), one_page_(pages == 1), observer_(observer) {
    Short* const shorts = machine.core.shorts().data();
    ranges::copy(roms::transfers::shorts, shorts + roms::transfers::origin.value);
    ranges::copy(rom::shorts, shorts + rom::origin.value);
    machine.core.set(rom::size, to_short(pages * longs_in_page));
}

Duration WindowCode::open(int address, Page first_page) {
    set_long(rom::address, address);
    machine_.core.set(rom::argument, to_short(first_page.value));
    machine_.core.set(rom::index, to_short((address & 31) - 31));
    return call(rom::call_open);
}

Duration WindowCode::row(int routine, int words) {
    constexpr std::array entries{rom::read,      rom::alter,      rom::write,
                                 rom::page_read, rom::page_alter, rom::page_write};
    machine_.core.set(rom::argument, to_short(words));
    const int entry = routine - 2 + (one_page_ ? 3 : 0);
    return call(one_page_ ? rom::call_word : rom::call_row,
                entries.at(static_cast<std::size_t>(entry)));
}

Duration WindowCode::close() {
    return call(rom::call_close, one_page_ ? rom::page_close : rom::close);
}

int WindowCode::index() const {
    return to_signed(machine_.core.get(rom::index)) + (one_page_ ? 31 : 0);
}

Duration WindowCode::multiply(const Product& product) {
    set_long(rom::a_address, product.a);
    set_long(rom::b_address, product.b);
    set_long(rom::c_address, product.c);
    machine_.core.set(rom::rows, to_short(product.rows));
    machine_.core.set(rom::columns, to_short(product.columns));
    machine_.core.set(rom::inner, to_short(product.inner));
    return call(rom::multiply);
}

Duration WindowCode::term() {
    multiply({.rows = 1, .columns = 2, .inner = 1}); // Plants the loop's addresses.
    const Duration start = machine_.clock.now;
    machine_.registers.control = autocode::as_medium(rom::term);
    machine_.registers.b[1] = machine_.registers.bt = to_short(-1);
    do {
        run(machine_, {.orders = 1});
    } while (machine_.registers.control != autocode::as_medium(rom::term));
    return machine_.clock.now - start;
}

Duration WindowCode::call(ShortAddress sequence, ShortAddress entry) {
    const Duration start = machine_.clock.computing();
    machine_.registers.b[3] = to_short(autocode::as_medium(entry).value);
    machine_.registers.control = autocode::as_medium(sequence);
    if (const Stop stop = run(machine_, {}, nullptr, observer_);
        stop.reason != Stop::Reason::halt) {
        throw std::logic_error("the window routine did not reach its stop: " + stop.message);
    }
    return machine_.clock.computing() - start - time_of(99);
}

void WindowCode::set_long(ShortAddress place, int value) {
    machine_.core.set(LongAddress{place.value / 4}, to_word(value));
}

} // namespace mercury::timing
