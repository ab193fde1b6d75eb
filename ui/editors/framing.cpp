#include "ui/editors/framing.hpp"

#include "emu/support/real_text.hpp"
#include "emu/support/unicode.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace mercury::editors {
namespace {

/// Only the end of a line can be a header, so no more of it is kept.
constexpr std::size_t longest_header_line = 256;

/// The length that a line in lower case ends by giving.
std::optional<std::size_t> stated_length(std::string_view line) {
    constexpr std::string_view name = "content-length:";
    const std::size_t found = line.rfind(name);
    if (found == std::string_view::npos) {
        return std::nullopt;
    }
    const auto length = number_in<std::size_t>(trimmed(line.substr(found + name.size())));
    return length <= largest_message ? length : std::nullopt;
}

} // namespace

std::string framed(std::string_view message) {
    return fmt::format("Content-Length: {}\r\n\r\n{}", message.size(), message);
}

std::vector<std::string> FrameDecoder::feed(std::string_view bytes) {
    std::vector<std::string> messages;
    while (!bytes.empty()) {
        const std::size_t wanted = in_body_ ? *length_ - pending_.size() : bytes.find('\n');
        pending_ += bytes.substr(0, wanted);
        bytes.remove_prefix(std::min(wanted, bytes.size()));
        if (!in_body_) {
            pending_.erase(0, pending_.size() - std::min(pending_.size(), longest_header_line));
            if (!bytes.empty()) {
                bytes.remove_prefix(1);
                take_header_line(messages);
            }
        }
        if (in_body_ && pending_.size() == *length_) {
            messages.push_back(std::move(pending_));
            *this = {};
        }
    }
    return messages;
}

void FrameDecoder::take_header_line(std::vector<std::string>& messages) {
    const std::string line = lower_case(trimmed(std::exchange(pending_, {})));
    if (line.empty()) {
        in_body_ = length_.has_value();
    } else if (const std::optional<std::size_t> length = stated_length(line)) {
        length_ = length;
    } else if (!length_ && !line.starts_with("content-type:")) {
        lose_place(messages);
    }
}

void FrameDecoder::lose_place(std::vector<std::string>& messages) {
    if (!std::exchange(lost_, true)) {
        messages.emplace_back();
    }
}

} // namespace mercury::editors
