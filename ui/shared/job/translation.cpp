#include "ui/shared/job/translation.hpp"

#include "autocode/runtime/loader.hpp"
#include "autocode/runtime/runtime.hpp"
#include "autocode/runtime/source_map.hpp"
#include "autocode/translate/translator.hpp"
#include "emu/disassembler.hpp"
#include "emu/languages/ferranti/page_zero.hpp"
#include "emu/languages/ferranti/runtime.hpp"
#include "emu/languages/ferranti/source_map.hpp"
#include "emu/support/ranges.hpp"

#include <algorithm>

namespace mercury::job {
namespace {

/// Trades the translator's copies of the data for views of the sources, since data may be large.
std::vector<DataText> found_in(std::span<const Source> sources,
                               std::vector<autocode::DataSection> sections) {
    std::vector<DataText> data;
    autocode::LineCursor lines;
    for (const autocode::DataSection& section : sections) {
        if (data.empty() || data.back().start.file != section.start.file) {
            lines = {sources[static_cast<std::size_t>(section.start.file)].text};
        }
        while (lines.number < section.start.line) {
            lines.take();
        }
        data.push_back({section.start, lines.rest.substr(0, section.text.size())});
    }
    return data;
}

bool addresses_channel(Order order, Channel channel) {
    const Function* function = order.b == channel.value ? decode_function(order.bits) : nullptr;
    return function != nullptr && function->code >= 90 && b_is_named(function->code);
}

bool within(Sector sector, Sector first, std::ptrdiff_t count) {
    return sector >= first && sector.value < first.value + count;
}

/// Whether it is the translator's warning of a constant suffix outside its group.
bool is_of_suffix(const Diagnostic& message, const autocode::Program& program) {
    const auto told_here = [&](const autocode::Guard& guard) {
        return guard.told && guard.group && guard.position == message.position;
    };
    return message.severity == Severity::warning &&
           ranges::any_of(program.loads, [&](const autocode::Load& load) {
               return ranges::any_of(load.chapters, [&](const autocode::Chapter& chapter) {
                   return ranges::any_of(chapter.guards, told_here);
               });
           });
}

bool have_same_orders(const std::vector<autocode::Load>& these,
                      const std::vector<autocode::Load>& those) {
    const auto same_chapter = [](const autocode::Chapter& a, const autocode::Chapter& b) {
        return a.slot == b.slot && a.image == b.image;
    };
    return ranges::equal(these, those, [&](const autocode::Load& a, const autocode::Load& b) {
        return a.titles == b.titles && ranges::equal(a.chapters, b.chapters, same_chapter);
    });
}

class AutocodeTranslation final : public Translation {
public:
    AutocodeTranslation(const JobInput& input, std::optional<std::vector<autocode::Load>> loads)
        : program_(autocode::translate(input.program)),
          runtime_(program_, {input.checking, input.period_data}) {
        diagnostics = program_.diagnostics;
        data = found_in(input.program, std::move(program_.data));
        number_rule =
            input.period_data ? autocode::NumberRule::period : autocode::NumberRule::usual;
        if (input.checking == autocode::Checking::off) {
            std::erase_if(diagnostics,
                          [this](const Diagnostic& each) { return is_of_suffix(each, program_); });
        }
        // A save state lacks what lets the checks be quick, so it stands in only where it must.
        if (loads && !have_same_orders(*loads, program_.loads)) {
            program_.loads = std::move(*loads);
        }
    }

    const autocode::Program* autocode() const override { return &program_; }
    const Traps* traps() const override { return &runtime_; }
    void install(Machine& machine) const override { autocode::install(machine, program_); }

    bool uses_channel(Channel channel) const override {
        return program_.channels.at(static_cast<std::size_t>(channel.value));
    }
    bool occupies(Sector sector) const override {
        const auto holds = [sector](const autocode::Chapter& chapter) {
            return within(sector, autocode::slot_sector(chapter.slot), autocode::chapter_pages + 1);
        };
        return sector < autocode::parking_sector ||
               ranges::any_of(program_.loads, [&](const autocode::Load& load) {
                   return ranges::any_of(load.chapters, holds);
               });
    }
    Position locate(const Machine& machine, MediumAddress address) const override {
        return autocode::locate(program_, machine, address);
    }
    bool starts_statement(const Machine& machine) const override {
        const autocode::Chapter* chapter = autocode::current_chapter(program_, machine.core);
        const autocode::Cell* cell =
            chapter != nullptr ? chapter->cell(machine.registers.control) : nullptr;
        return cell != nullptr && cell->starts_statement;
    }
    autocode::ListedMedium describe(const Machine& machine, MediumAddress address) const override {
        const autocode::Chapter* chapter = autocode::current_chapter(program_, machine.core);
        return chapter != nullptr ? autocode::describe_medium(*chapter, machine.core, address)
                                  : Translation::describe(machine, address);
    }
    std::vector<Position> callers(const Machine& machine) const override {
        return autocode::callers(program_, machine.core);
    }

private:
    autocode::Program program_;
    autocode::Runtime runtime_;
};

class AssemblyTranslation final : public Translation {
public:
    /// Machine code may have data after it, as Autocode may.
    explicit AssemblyTranslation(std::span<const Source> sources) {
        std::vector<Source> code;
        for (const Source& source : sources) {
            autocode::LineCursor lines{source.text};
            const int file = static_cast<int>(code.size());
            code.push_back({source.name, std::string(lines.take_up_to_arrow())});
            if (const Position start{file, lines.number, 1}; !lines.done()) {
                data.push_back({start, lines.take_up_to_arrow()});
            }
        }
        assembly_ = assemble(code);
        diagnostics = assembly_.diagnostics;
    }

    const Assembly* assembly() const override { return &assembly_; }

    bool uses_channel(Channel channel) const override {
        for (MediumAddress at; at.value <= short_mask; at = at + 1) {
            if (addresses_channel(order_at(assembly_.core, at), channel)) {
                return true;
            }
        }
        return false;
    }
    void install(Machine& machine) const override {
        machine.core = assembly_.core;
        machine.registers.control = assembly_.start;
    }
    Position locate(const Machine& /*machine*/, MediumAddress address) const override {
        return assembly_
            .origins[static_cast<std::size_t>(first_short(address).value) % shorts_in_core];
    }

private:
    Assembly assembly_;
};

class FerrantiTranslation final : public Translation {
public:
    explicit FerrantiTranslation(std::span<const Source> sources)
        : program_(ferranti::translate(sources)) {
        diagnostics = program_.diagnostics;
        for (const ferranti::Data& part : program_.data) {
            data.push_back({part.start, part.text});
        }
        if (program_.reads_longs) {
            number_rule = autocode::NumberRule::q19;
        }
    }

    const ferranti::Program* ferranti() const override { return &program_; }
    const Traps* traps() const override { return &ferranti::traps(); }
    void install(Machine& machine) const override { ferranti::install(machine, program_); }

    bool uses_channel(Channel channel) const override {
        return ranges::any_of(program_.chapters, [channel](const ferranti::Chapter& chapter) {
            const Core image = chapter.image();
            return ranges::any_of(chapter.items, [&](const ferranti::Item& item) {
                const MediumAddress at{item.address.value / 2};
                return item.kind == ferranti::Item::Kind::order &&
                       addresses_channel(order_at(image, at), channel);
            });
        });
    }
    bool occupies(Sector sector) const override {
        return sector == ferranti::links_sector || sector == ferranti::page_zero_sector ||
               program_.loose_sectors.contains(sector) ||
               ranges::any_of(program_.chapters, [sector](const ferranti::Chapter& chapter) {
                   return within(sector, chapter.first_sector, std::ssize(chapter.pages));
               });
    }
    Position locate(const Machine& machine, MediumAddress address) const override {
        return ferranti::locate(program_, machine, address);
    }
    bool starts_statement(const Machine& machine) const override {
        return ferranti::starts_item(program_, machine);
    }
    autocode::ListedMedium describe(const Machine& machine, MediumAddress address) const override {
        const ferranti::Description words = ferranti::describe(
            ferranti::chapter_at(program_, machine.core, address), machine.core, address);
        return {words.text, words.effect};
    }
    std::vector<Position> callers(const Machine& machine) const override {
        return ferranti::callers(program_, machine);
    }
    TapeRows data_tape() const override { return ferranti::data_tape(program_.data); }
    Position locate_row(std::size_t row) const override {
        return ferranti::locate_row(program_.data, row);
    }
    std::string_view place_for_data() const override {
        return "Put it after the E line, or use --data FILE.";
    }

private:
    ferranti::Program program_;
};

class BootedDrum final : public Translation {
public:
    explicit BootedDrum(const std::vector<PageData>& sectors) : sectors_(sectors) {}

    void install(Machine& machine) const override {
        for (Sector sector; const PageData& contents : sectors_) {
            machine.drum.poke(sector, contents);
            ++sector.value;
        }
        machine.initial_transfer();
    }
    bool starts_statement(const Machine& /*machine*/) const override { return true; }
    std::string_view place_for_data() const override { return "Give a tape with --data FILE."; }

private:
    const std::vector<PageData>& sectors_;
};

} // namespace

bool Translation::starts_statement(const Machine& machine) const {
    return locate(machine, machine.registers.control).line != 0;
}

autocode::ListedMedium Translation::describe(const Machine& machine, MediumAddress address) const {
    const Order order = order_at(machine.core, address);
    return {disassemble(order), std::string(effect_of(order))};
}

TapeRows Translation::data_tape() const {
    TapeRows tape;
    for (const DataText& section : data) {
        if (TapeRows rows = punch_data(section.text); tape.empty()) {
            tape = std::move(rows);
        } else {
            tape.insert(tape.end(), rows.begin(), rows.end());
        }
    }
    return tape;
}

Position Translation::locate_row(std::size_t row) const {
    for (const DataText& section : data) {
        const std::size_t length = punch_data(section.text).size();
        if (row < length) {
            const Position within = locate_data_row(section.text, row);
            return {section.start.file, section.start.line + within.line - 1, within.column};
        }
        row -= length;
    }
    return {};
}

std::unique_ptr<const Translation>
translate_input(const JobInput& input, std::optional<std::vector<autocode::Load>> loads) {
    if (input.boots()) {
        return std::make_unique<BootedDrum>(input.drum);
    }
    switch (input.language()) {
    case Language::assembly:
        return std::make_unique<AssemblyTranslation>(input.program);
    case Language::ferranti:
        return std::make_unique<FerrantiTranslation>(input.program);
    default:
        return std::make_unique<AutocodeTranslation>(input, std::move(loads));
    }
}

} // namespace mercury::job
