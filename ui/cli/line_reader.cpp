#include "ui/cli/line_reader.hpp"

#include "emu/fault.hpp"
#include "emu/support/unicode.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/job/text_decoding.hpp"

#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <unistd.h>
#include <utility>

#ifdef MERCURY_LIBEDIT
#include <editline/readline.h>
#include <langinfo.h>
#endif

namespace mercury::cli {
namespace {

/// As getchar, but it waits even if standard input was left non-blocking.
int next_byte() {
    int byte = std::getchar();
    while (byte == EOF && std::ferror(stdin) != 0 && errno == EAGAIN && host::await_input()) {
        std::clearerr(stdin);
        byte = std::getchar();
    }
    return byte;
}

/// The bytes up to a line feed, which are several lines if carriage returns end them.
std::optional<std::string> read_plain_line() {
    constexpr std::size_t longest_input_line = std::size_t{1} << 20;
    std::string line;
    std::size_t start = 0;
    for (int byte = next_byte(); byte != '\n'; byte = next_byte()) {
        if (byte == EOF) {
            return line.empty() ? std::nullopt : std::optional(std::move(line));
        }
        if (line.size() - start == longest_input_line || line.size() == job::largest_text) {
            throw BadInput("standard input: a line holds at most 1 MiB");
        }
        line += static_cast<char>(byte);
        start = byte == '\r' ? line.size() : start;
    }
    return line + '\n';
}

/// UTF-16 cannot be split at a byte, but nobody types it, so it is read whole.
void complete_wide_text(std::string& start) {
    if (!start.starts_with("\xFE\xFF") && !start.starts_with("\xFF\xFE")) {
        return;
    }
    while (const std::optional<std::string> more = read_plain_line()) {
        if ((start += *more).size() > job::largest_text) {
            throw BadInput("standard input: too large: the limit is 64 MiB");
        }
    }
}

/// What has been read and decoded, but not yet asked for. There is only one standard input.
struct {
    std::string text;
    std::string_view rest;
    bool begun = false;
} ahead;

std::optional<std::string> read_edited_line(const std::string& prompt) {
#ifdef MERCURY_LIBEDIT
    // φ and → can be typed only in a locale that has them.
    if (std::setlocale(LC_CTYPE, "") == nullptr ||
        std::string_view(nl_langinfo(CODESET)) != "UTF-8") {
        std::setlocale(LC_CTYPE, "C.UTF-8");
    }
    rl_outstream = stderr;
    const std::unique_ptr<char, void (*)(void*)> line(readline(prompt.c_str()), std::free);
    if (line && *line != '\0') {
        add_history(line.get());
    }
    return line ? std::optional<std::string>(line.get()) : std::nullopt;
#else
    host::write_message(prompt);
    return read_plain_line();
#endif
}

} // namespace

bool input_is_terminal() {
    return ::isatty(STDIN_FILENO) != 0;
}

std::optional<std::string> read_line(const std::string& prompt) {
    if (ahead.rest.empty()) {
        errno = 0;
        const bool terminal = input_is_terminal();
        std::optional<std::string> bytes = terminal ? read_edited_line(prompt) : read_plain_line();
        if (!bytes) {
            const bool cut_short = terminal && errno == EINTR;
            std::clearerr(stdin);
            host::write_message(terminal ? "\n" : "");
            return cut_short ? std::optional<std::string>("") : std::nullopt;
        }
        if (!std::exchange(ahead.begun, true) && !terminal) {
            complete_wide_text(*bytes);
        }
        ahead.text = job::decode_source("standard input", job::as_bytes(*bytes)).text;
        ahead.rest = ahead.text;
    }
    std::string line(take_line(ahead.rest));
    line.erase(line.find_last_not_of(' ') + 1);
    return line;
}

} // namespace mercury::cli
