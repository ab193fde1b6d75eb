#include "ui/shared/describe/frames.hpp"

#include "autocode/runtime/source_map.hpp"
#include "emu/disassembler.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>

namespace mercury::describe {
namespace {

bool on_one_line(Position a, Position b) {
    return a.line != 0 && a.file == b.file && a.line == b.line;
}

std::string frame_name(const debugger::Debugger& engine, Position position) {
    if (const autocode::Program* program = engine.job().autocode()) {
        for (const autocode::Chapter& chapter :
             autocode::current_load(*program, engine.machine().core).chapters) {
            if (ranges::any_of(chapter.cells, [position](const autocode::Cell& cell) {
                    return on_one_line(cell.position, position);
                })) {
                return chapter.name();
            }
        }
    }
    const ferranti::Chapter* chapter = ferranti_chapter(engine.job(), position);
    return chapter != nullptr ? "chapter " + std::to_string(chapter->number)
                              : to_string(engine.address());
}

} // namespace

std::vector<Frame> call_stack(const debugger::Debugger& engine) {
    std::vector<Position> positions = engine.job().callers(engine.machine());
    positions.push_back(engine.position());
    std::reverse(positions.begin(), positions.end());

    std::vector<Frame> frames;
    for (const Position position : positions) {
        const std::string_view text = trimmed(line_text(engine.job(), position));
        frames.push_back({position, frame_name(engine, position), std::string(text)});
    }
    return frames;
}

const ferranti::Chapter* ferranti_chapter(const job::Job& job, Position position) {
    if (job.ferranti() != nullptr) {
        for (const ferranti::Chapter& chapter : job.ferranti()->chapters) {
            if (ranges::any_of(chapter.items, [position](const ferranti::Item& item) {
                    return on_one_line(item.position, position);
                })) {
                return &chapter;
            }
        }
    }
    return nullptr;
}

Position origin_of(const debugger::Debugger& engine, MediumAddress address) {
    return running::origin_of(engine.job(), engine.machine().core, address)
        .position.value_or(Position{});
}

const Source* source_at(const job::Job& job, Position position) {
    return position.file >= 0 && position.file < job.source_count() ? &job.source(position.file)
                                                                    : nullptr;
}

std::string_view line_text(const job::Job& job, Position position) {
    const Source* source = source_at(job, position);
    if (source == nullptr) {
        return {};
    }
    const std::vector<std::string_view> lines = split_lines(source->text);
    const auto index = static_cast<std::size_t>(position.line - 1);
    return index < lines.size() ? lines[index] : std::string_view{};
}

} // namespace mercury::describe
