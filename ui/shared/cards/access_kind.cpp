// The moving-head file as a card to plug in, and the file that keeps its contents.
#include "ui/shared/cards/access_kind.hpp"

#include "autocode/translate/access/plan.hpp"
#include "devices/access/file_card.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/cards/card_kind.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/job/text_decoding.hpp"

#include <fmt/format.h>

namespace mercury::cards {
namespace {

using access::Contents;
using access::FileCard;

class ContentsFile final : public Attachment {
public:
    /// A file that is there already must be sound, so that nothing else is ever written over.
    ContentsFile(const std::string& path, job::Files& files, const access::Family& family)
        : file_(files.keep(path)) {
        file_->require_writable();
        const Bytes bytes = file_->exists() ? file_->read(job::largest_text) : Bytes{};
        if (!bytes.empty()) {
            kept_ = access::read_contents(job::decode_source(path, bytes), family);
        }
    }

    const std::optional<Contents>& kept() const { return kept_; }

    void flush(const Machine& machine) override {
        const auto* card = machine.find_card<FileCard>();
        if (card == nullptr || !card->is_made()) {
            return;
        }
        Contents contents = card->contents();
        if (contents != kept_) {
            file_->replace(job::as_bytes(access::write_contents(contents, *card->family().form)));
            kept_ = std::move(contents);
        }
    }

private:
    std::unique_ptr<job::KeptImage> file_;
    std::optional<Contents> kept_;
};

/// At the prompt, a template line may yet be typed.
bool is_prompt(const job::Job& job) {
    const std::vector<Source>& program = job.input().program;
    return program.empty() || program.front().name == autocode::prompt_source_name;
}

access::Family unrefined_template(const std::string& name, const job::Files& files) {
    if (job::ending_of(name).use == job::FileUse::templates) {
        return access::load_template(files.read_text(name));
    }
    const std::size_t colon = name.rfind(':');
    if (colon != std::string::npos &&
        job::ending_of(name.substr(0, colon)).use == job::FileUse::templates) {
        return access::load_template(files.read_text(name.substr(0, colon)),
                                     name.substr(colon + 1));
    }
    if (name.find_first_of("/.") != std::string::npos) {
        throw BadInput(fmt::format("{}: the name of a file of templates ends in .template", name));
    }
    return access::built_in_template(name);
}

FittedCard fit_access(const CardRequest& request) {
    const job::Job& job = request.job;
    const autocode::FilePlan* plan = job.autocode() ? job.autocode()->file_plan.get() : nullptr;
    const std::string name = request.text("template");
    const std::string first_path = request.text("file");
    const std::string kept_path = request.text("keep-file");
    const bool named = !name.empty();
    if (plan != nullptr && named) {
        throw BadInput("--template: the program names its own; mercury port changes that");
    }
    if (!named && (plan != nullptr ? plan->awaits_command : is_prompt(job))) {
        return {};
    }
    if (plan == nullptr && !named) {
        if (!first_path.empty() || !kept_path.empty()) {
            throw BadInput("the file has no template: the program names none, nor does --template");
        }
        return {request.needed ? std::make_unique<FileCard>() : nullptr};
    }

    const access::Family family = named ? find_template(name, request.files) : plan->family;
    std::optional<Contents> contents = named ? std::nullopt : plan->contents;
    std::unique_ptr<ContentsFile> keeper;
    if (!kept_path.empty()) {
        keeper = std::make_unique<ContentsFile>(kept_path, request.files, family);
        contents = keeper->kept() ? keeper->kept() : contents;
    }
    if (!first_path.empty()) {
        contents = access::read_contents(request.files.read_text(first_path), family);
    }
    auto card = std::make_unique<FileCard>();
    card->open(family, contents);
    return {std::move(card), std::move(keeper)};
}

} // namespace

access::Family find_template(const std::string& name, const job::Files& files) {
    const std::size_t path_end = lower_case(name).rfind(".template");
    const std::size_t comma =
        std::min(name.find(',', path_end == std::string::npos ? 0 : path_end), name.size());
    access::Family family = unrefined_template(name.substr(0, comma), files);
    try {
        autocode::Scanner scanner(name.substr(comma), {});
        autocode::apply_settings(family, autocode::parse_template_settings(scanner));
    } catch (const autocode::SourceError& error) {
        throw BadInput(fmt::format("{}: {}. {}", name, error.what(), error.diagnostic.remedy));
    }
    return family;
}

CardKind access_kind() {
    using ValueKind = CardOption::ValueKind;
    return {
        .name = "access",
        .title = "moving-head file",
        .noun = "file",
        .channel = access::file_channel,
        .options = {{"file", ValueKind::file, "Contents for the moving-head file to start with"},
                    {"keep-file", ValueKind::file,
                     "Keep the moving-head file's contents here between runs"},
                    {"template", ValueKind::name,
                     "Template of the moving-head file, for machine code"}},
        .fit = fit_access,
        .blank = make_blank<FileCard>,
    };
}

} // namespace mercury::cards
