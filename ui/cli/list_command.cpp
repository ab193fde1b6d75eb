// mercury check and mercury list: translate a program without running it.
#include "emu/disassembler.hpp"
#include "emu/languages/ferranti/source_map.hpp"
#include "ui/cli/commands.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/options/job_options.hpp"

#include <fmt/format.h>

namespace mercury::cli {
namespace {

/// Rows of orders, with each line of source beside the first order that came from it.
class Listing {
public:
    explicit Listing(const job::Job& job) : files_(job.input().program.size()) {
        for (const Source& source : job.input().program) {
            unread_.push_back({source.text});
        }
    }

    void add(MediumAddress at, const autocode::ListedMedium& medium, Position origin) {
        std::string source;
        if (origin.line != 0 && (origin.line != last_.line || origin.file != last_.file)) {
            show_lines_before(origin);
            source = numbered(origin);
            last_ = origin;
        }
        row(fmt::format("{:<7}{:<13}{}", to_string(at), medium.written, medium.meaning), source);
    }

    void heading(const std::string& words) { text += (text.empty() ? "" : "\n") + words + '\n'; }

    std::string text;

private:
    /// Lines are found only as far as they are wanted, since a long data tape may follow them.
    std::string numbered(Position position) {
        const auto file = static_cast<std::size_t>(position.file);
        while (unread_[file].number <= position.line) {
            files_[file].push_back(unread_[file].take());
        }
        return fmt::format("{:>4}  {}", position.line,
                           files_[file][static_cast<std::size_t>(position.line - 1)]);
    }

    /// Directives and comments, which make no orders.
    void show_lines_before(Position origin) {
        if (origin.file != last_.file) {
            last_ = {origin.file, 0, 0};
        }
        for (Position skipped = last_; ++skipped.line < origin.line;) {
            row("", numbered(skipped));
        }
    }

    void row(const std::string& orders, const std::string& source) {
        text += fmt::format("{:<56}{}", orders, source);
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }

    std::vector<std::vector<std::string_view>> files_;
    std::vector<autocode::LineCursor> unread_;
    Position last_;
};

void list_chapter(Listing& listing, const autocode::Chapter& chapter) {
    listing.heading(fmt::format("{}: {} of {} registers, from sector {}", chapter.name(),
                                chapter.cells.size(), autocode::chapter_size,
                                autocode::slot_sector(chapter.slot).value));
    for (MediumAddress at = autocode::chapter_start; const autocode::Cell* cell = chapter.cell(at);
         at = at + 1) {
        const bool more_room = cell->role == autocode::Cell::Role::quickie &&
                               cell->position == chapter.cell(at - 1)->position;
        if (!more_room) {
            listing.add(at, autocode::describe_medium(chapter, chapter.image, at), cell->position);
        }
    }
}

void list_assembly(Listing& listing, const Assembly& assembly) {
    for (MediumAddress at; at.value < shorts_in_core / 2; at = at + 1) {
        const auto first = static_cast<std::size_t>(first_short(at).value);
        const Position origin = std::max(assembly.origins[first], assembly.origins[first + 1]);
        if (origin.line != 0) {
            const Order order = order_at(assembly.core, at);
            const std::string bits =
                fmt::format("{:07b} {:03b} {:010b}", order.bits, order.b, order.n);
            listing.add(at, {disassemble(order), bits}, origin);
        }
    }
}

void list_ferranti(Listing& listing, const ferranti::Chapter& chapter) {
    const int last_page = chapter.first_page.value + static_cast<int>(chapter.pages.size()) - 1;
    listing.heading(fmt::format("chapter {}: pages {} to {}, from sector {}", chapter.number,
                                chapter.first_page.value, last_page, chapter.first_sector.value));
    const Core image = chapter.image();
    int listed = -1;
    for (const ferranti::Item& item : chapter.items) {
        // A number or a library routine is one row, and two shorts share theirs.
        const int first = item.address.value / 2;
        const int mediums = item.kind == ferranti::Item::Kind::change ? item.shorts / 2 : 1;
        for (int medium = std::max(first, listed + 1); medium < first + mediums; ++medium) {
            const MediumAddress at{medium};
            const ferranti::Description words = ferranti::describe(&chapter, image, at);
            listing.add(at, {words.text, words.effect}, item.position);
            listed = medium;
        }
    }
}

int list_program(const options::JobOptions& options) {
    const std::unique_ptr<job::Job> job = options::load_job(options);
    if (!job) {
        return options::bad_input_status;
    }
    Listing listing(*job);
    if (const autocode::Program* program = job->autocode()) {
        for (const autocode::Load& load : program->loads) {
            for (const autocode::Chapter& chapter : load.chapters) {
                list_chapter(listing, chapter);
            }
        }
    } else if (job->ferranti() != nullptr) {
        for (const ferranti::Chapter& chapter : job->ferranti()->chapters) {
            list_ferranti(listing, chapter);
        }
    } else {
        list_assembly(listing, *job->assembly());
    }
    host::write_output(listing.text);
    return 0;
}

} // namespace

void add_check_and_list_commands(options::Command& mercury) {
    auto& options = mercury.keep<options::JobOptions>();

    options::Command check = mercury.subcommand(
        "check", "Translate a program and report its errors, without running it");
    options::add_program_argument(check, options);
    check.action([&options] { return options::load_job(options) ? 0 : options::bad_input_status; });

    options::Command list = mercury.subcommand("list", "Show a program's orders beside its source");
    options::add_program_argument(list, options);
    list.action([&options] { return list_program(options); });
}

} // namespace mercury::cli
