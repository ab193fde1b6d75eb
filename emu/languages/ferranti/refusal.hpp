// What is wrong with a program in Ferranti's form: our words, and the Input Routine's number.
#pragma once

#include "emu/diagnostic.hpp"
#include "emu/languages/written_form.hpp"

#include <cstdint>
#include <string>
#include <utility>

namespace mercury::ferranti {

enum class FaultNumber : std::uint8_t {
    none = 0, ///< The Input Routine would have said nothing, and gone wrong.
    odd_address = 1,
    out_of_range = 2,
    out_of_place = 3,
    set_twice = 4,
    not_yet_set = 5,
    parameter_not_set = 6,
    beyond_page_15 = 8,
    beyond_chapter = 9,
    no_library_routine = 11,
    above_100 = 13,
};

struct Refusal : WrittenError {
    Refusal(FaultNumber fault, Position where, const std::string& message, std::string advice = {})
        : WrittenError(fault == FaultNumber::none
                           ? message
                           : message + " (fault " + std::to_string(static_cast<int>(fault)) + ")",
                       std::move(advice)),
          position(where) {}

    Position position;
};

/// Gathers messages, up to a hundred of each severity.
class Messages {
public:
    void refuse(const Refusal& refusal) {
        if (errors_++ < most) {
            list_.push_back({Severity::error, refusal.position, refusal.what(), refusal.remedy});
        }
    }
    void give_up(const Refusal& refusal) {
        refuse(refusal);
        errors_ = most;
    }
    void warn(Position position, std::string message, std::string remedy) {
        if (warnings_++ < most) {
            list_.push_back({Severity::warning, position, std::move(message), std::move(remedy)});
        }
    }

    /// Does `step`, and notes its Refusal.
    template <class Step>
    void attempt(Step step) {
        try {
            step();
        } catch (const Refusal& refusal) {
            refuse(refusal);
        }
    }

    bool failed() const { return errors_ > 0; }
    /// There is no use in going on.
    bool full() const { return errors_ >= most; }
    Diagnostics take() { return std::move(list_); }

private:
    static constexpr std::size_t most = 100;

    Diagnostics list_;
    std::size_t errors_ = 0;
    std::size_t warnings_ = 0;
};

} // namespace mercury::ferranti
