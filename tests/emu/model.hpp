// A second Mercury, slow and plain, to check the real one against. It follows the rules in
// docs/machine.md step by step, and shares no table, decoder or arithmetic with emu/.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

namespace mercury::model {

/// (x / 2^29) * 2^y.
struct Number {
    std::int64_t x = 0;
    int y = 0;

    bool operator==(const Number&) const = default;
};

/// What one of orders 42-47 and 50-55 leaves in A. An exponent above 255 is an overflow.
Number arithmetic(int code, Number a, Number l);

/// The seven bits of a written function code, or -1 if it is unassigned.
int function_bits(int code);

struct Output {
    std::int64_t time = 0;
    int code = 0; ///< 56 for a point, 58 for a pulse and 62 for a row of tape.
    int a = 0;
    int b = 0;

    bool operator==(const Output&) const = default;
};

enum class Result { went_on, halt, fault, tape_out };

/// With a rotating drum and no cards.
class Mercury {
public:
    /// Obeys one order. After a fault or the end of the tape, control is still at that order.
    Result step();

    std::array<int, 4096> core{};
    std::array<int, 8> b{};
    Number a;
    Number monitor;
    int bt = 0;
    int st = 0;
    int t = 0;
    int control = 0;
    int jumped_from = 0;
    int switches = 0;
    bool aligned = false;
    bool shutter = false;
    std::int64_t now = 0; ///< In microseconds.
    std::map<int, std::array<int, 128>> drum;
    std::vector<int> tape;
    std::size_t tape_position = 0;
    std::vector<Output> output;

private:
    void obey(int code, int digit, int n, bool upper);
    void jump(int code, int digit, int n);
    void operate(int code, int number, int& test, int operand);
    void accumulate(int code, int n);
    void use_channel(int code, int channel, int n);
    void use_device(int code, int n, int half);
    void transfer(bool reading, int page);
    int read_row();
    void punch(int row);

    int& at(int address) { return core.at(static_cast<std::size_t>(address)); }
    int& index(int number) { return b.at(static_cast<std::size_t>(number)); }
    Number load(int address);
    void store(int address);

    int next_ = 0;
    std::int64_t reader_free_ = 0;
    std::int64_t punch_free_ = 0;
};

} // namespace mercury::model
