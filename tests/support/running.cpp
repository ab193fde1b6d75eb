#include "tests/support/running.hpp"

#include "emu/fault.hpp"
#include "ui/shared/host/files.hpp"

#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <sys/wait.h>

namespace mercury::testing {
namespace {

const running::RunControl bounded{2'000'000'000};

class Transcriber final : public running::Printout {
public:
    explicit Transcriber(const job::Job& job)
        : messages(job.render(job.diagnostics())), job_(job) {}

    void noticed(const Notice& notice) override { messages += job_.render({job_.explain(notice)}); }

    std::string messages;

private:
    const job::Job& job_;
};

} // namespace

running::Transcript transcribe(const job::Job& job, const running::Setup& setup,
                               const running::RunControl& control,
                               std::span<running::Listener* const> listeners) {
    Transcriber transcriber(job);
    if (!job.runnable()) {
        throw BadInput(transcriber.messages);
    }
    std::vector<running::Listener*> all(listeners.begin(), listeners.end());
    all.push_back(&transcriber);
    running::Installation installation(job, setup);
    const running::Outcome outcome = running::run_job(job, installation, control, all);
    return {outcome, std::move(transcriber.text),
            transcriber.messages + job.render(outcome.messages), std::move(installation.machine)};
}

running::Transcript run_text(std::string_view program, const running::Setup& setup) {
    return transcribe(job::Job(program), setup, bounded);
}

running::Transcript run_file(const std::string& path, const running::Setup& setup) {
    return transcribe(job::Job(host::read_job({&path, 1})), setup, bounded);
}

std::vector<std::string> example_programs() {
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator("examples")) {
        if (job::language_named(entry.path().string())) {
            paths.push_back(entry.path());
        }
    }
    return paths;
}

std::vector<double> numbers_in(std::string_view text) {
    std::istringstream words{std::string(text)};
    std::vector<double> numbers;
    for (std::string word; words >> word;) {
        if (word.find_first_not_of("-0123456789.,") != std::string::npos) {
            continue;
        }
        if (const std::size_t comma = word.find(','); comma != std::string::npos) {
            std::string exponent;
            if (comma + 1 == word.size()) {
                words >> exponent;
            }
            word.replace(comma, 1, "e") += exponent;
        }
        char* end = nullptr;
        if (const double number = std::strtod(word.c_str(), &end); *end == '\0') {
            numbers.push_back(number);
        }
    }
    return numbers;
}

double value_of(const Machine& machine, std::string_view name) {
    if (autocode::is_index_letter(static_cast<char32_t>(name[0]))) {
        return to_signed(machine.core.get(autocode::index_address(name[0])));
    }
    return to_double(machine.core.get(autocode::special_address(name[0], name.size() > 1)));
}

Scratch::Scratch() : folder_(std::filesystem::temp_directory_path() / "mercury-test-XXXXXX") {
    if (::mkdtemp(folder_.data()) == nullptr) {
        throw std::runtime_error("cannot make " + folder_);
    }
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, std::string_view bytes) const {
    host::OutputFile(path(name)).append(job::as_bytes(bytes));
    return path(name);
}

std::string Scratch::read(const std::string& name) const {
    const Bytes bytes = host::read_file(path(name), job::largest_text);
    return {bytes.begin(), bytes.end()};
}

std::string built_command() {
    return MERCURY_BUILD_FOLDER "/mercury";
}

Process shell(const std::string& command, std::string_view input) {
    const Scratch scratch;
    const std::string line = "PATH='" MERCURY_BUILD_FOLDER "':$PATH; (" + command + "\n) <'" +
                             scratch.write("in", input) + "' >'" + scratch.path("out") + "' 2>'" +
                             scratch.path("err") + "'";
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, scratch.read("out"), scratch.read("err")};
}

} // namespace mercury::testing
