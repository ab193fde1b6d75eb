#include "ui/shared/debugger/addresses.hpp"

#include "emu/fault.hpp"
#include "emu/languages/ferranti/source_map.hpp"
#include "emu/languages/written_form.hpp"
#include "emu/support/unicode.hpp"

#include <fmt/format.h>

namespace mercury::debugger {
namespace {

std::optional<Label> assembly_label(const Assembly& assembly, std::string_view name) {
    for (const auto& [label, address] : assembly.labels) {
        if (name == (is_digit(static_cast<char32_t>(label.front())) ? "v" : "") + compact(label)) {
            const auto at = static_cast<std::size_t>(address.value) % shorts_in_core;
            return Label{address, at % 4 == 0 && assembly.origins[at] == assembly.origins[at + 3]};
        }
    }
    return std::nullopt;
}

/// The routine may be left out if only one has such a label.
std::optional<Label> ferranti_label(const ferranti::Program& program, std::string_view name) {
    using Kind = ferranti::Symbol::Kind;
    const ferranti::Symbol* found = nullptr;
    for (const ferranti::Symbol& symbol : program.symbols) {
        if (symbol.kind == Kind::routine
                ? name == fmt::format("v/{}", symbol.number)
                : symbol.kind == Kind::label &&
                      (name == symbol.name() || name == fmt::format("v{}", symbol.number))) {
            if (found != nullptr) {
                throw BadInput(
                    fmt::format("{} could be {} or {}", name, found->name(), symbol.name()));
            }
            found = &symbol;
        }
    }
    if (found == nullptr) {
        return std::nullopt;
    }
    const ferranti::Chapter* chapter =
        found->chapter ? &program.chapters[*found->chapter] : nullptr;
    const ferranti::Item* item = chapter != nullptr ? chapter->item_at(found->address) : nullptr;
    return Label{found->address, item != nullptr && item->kind == ferranti::Item::Kind::number,
                 item != nullptr ? chapter : nullptr};
}

} // namespace

std::string compact(std::string_view text) {
    std::u32string result;
    for (const char32_t written : decode_utf8(text)) {
        const char32_t character = to_lower(plain(written));
        if (character != U' ' && character != U'\n' && character != U'\r' &&
            character != invisible) {
            result += character;
        }
    }
    return encode_utf8(result);
}

std::optional<Label> find_label(std::string_view text, const job::Job& job) {
    return job.assembly() != nullptr   ? assembly_label(*job.assembly(), compact(text))
           : job.ferranti() != nullptr ? ferranti_label(*job.ferranti(), compact(text))
                                       : std::nullopt;
}

ShortAddress parse_address(std::string_view text, const job::Job& job) {
    const std::string written = compact(text);
    if (const std::optional<Label> label = find_label(written, job)) {
        return label->address;
    }
    try {
        const WrittenAddress address = parse_written_address(written);
        if (address.mediums < 0 || address.mediums >= shorts_in_core / 2) {
            throw BadInput(fmt::format("{} lies outside the core, which ends at 31.63", written));
        }
        return first_short(MediumAddress{address.mediums}) + (address.second_short ? 1 : 0);
    } catch (const WrittenError& error) {
        throw BadInput(error.what());
    }
}

void require_in_core(std::string_view text, const job::Job& job, const Machine& machine) {
    if (const std::optional<Label> label = find_label(text, job);
        label && label->chapter != nullptr &&
        label->chapter != ferranti::chapter_at(*job.ferranti(), machine.core,
                                               autocode::as_medium(label->address))) {
        throw BadInput(
            fmt::format("{} is in chapter {}, which is not in core", text, label->chapter->number));
    }
}

} // namespace mercury::debugger
