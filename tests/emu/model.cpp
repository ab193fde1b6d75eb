#include "tests/emu/model.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

namespace mercury::model {
namespace {

struct Stopped {
    Result result;
};

constexpr std::int64_t one = 536'870'912;

// clang-format off
constexpr std::array<int, 100> octal_codes{
     051,  042,  050,  055,  054,  053,  052,  056,  007,  020,
     011,   -1,  010,  015,  014,  013,  012,  016,  017,   -1,
     071,  062,  070,  075,  074,  073,  072,  076,  027,  040,
     031,   -1,  030,  035,  034,  033,  032,  036,  037,   -1,
     041,  043,  044,  045,  046,  047, 0146, 0147,  061,  021,
     064,  065,  066,  067,  026,  006, 0143, 0141,  060,  001,
     002,  022, 0125,  025,  063, 0164, 0165,  004,  024,  005,
    0111,  023, 0110, 0115, 0114, 0113, 0112, 0116, 0144,   -1,
    0126, 0124, 0105, 0104,   -1,   -1, 0161, 0160, 0121, 0120,
    0131, 0137, 0130, 0135, 0134, 0133, 0132, 0136,   -1,  000};
// clang-format on

int modulo(std::int64_t value, std::int64_t modulus) {
    return static_cast<int>((value % modulus + modulus) % modulus);
}

int with_sign(int ten_bits) {
    return ten_bits >= 512 ? ten_bits - 1024 : ten_bits;
}

std::int64_t halved(std::int64_t x, int times = 1) {
    for (; times > 0; --times) {
        x = (x - modulo(x, 2)) / 2;
    }
    return x;
}

std::int64_t made_odd(std::int64_t x) {
    return x % 2 == 0 ? x + 1 : x;
}

bool fits(std::int64_t x) {
    return -one <= x && x < one;
}

Number standard(Number number, bool rounded) {
    if (!fits(number.x)) {
        number = {rounded ? made_odd(halved(number.x)) : halved(number.x), number.y + 1};
    }
    if (number.x == 0) {
        return {0, -256};
    }
    while (fits(number.x * 2)) {
        number = {number.x * 2, number.y - 1};
    }
    return number;
}

Number sum(int code, Number a, Number l) {
    const auto [larger, smaller] = a.y > l.y ? std::pair(a, l) : std::pair(l, a);
    if (larger.y - smaller.y >= 32) {
        return code >= 46 && fits(larger.x) ? larger : standard(larger, false);
    }
    const std::int64_t x = larger.x + halved(smaller.x, larger.y - smaller.y);
    if (code >= 46) {
        return {halved(x), larger.y + 1};
    }
    return code >= 44 ? standard({x, larger.y}, false) : standard({made_odd(x), larger.y}, true);
}

Number product(int code, Number a, Number l) {
    const std::int64_t whole = a.x * l.x;
    const int y = a.y + l.y;
    if (code >= 54) {
        return {modulo(whole, one), y - 29};
    }
    const std::int64_t x = halved(whole, 29);
    return code >= 52 ? standard({x, y}, false) : standard({made_odd(x), y}, true);
}

bool reaches_upper_shorts(int code) {
    return code <= 7 || (code >= 20 && code <= 27) || code == 60 || code == 61;
}

bool is_jump(int code) {
    return code < 60 && code % 10 >= 8 && code != 58;
}

int microseconds(int code, int digit) {
    if (code >= 50 && code <= 55) {
        return 300;
    }
    if ((code >= 42 && code <= 47) || code == 78) {
        return 180;
    }
    if (code == 68 || code == 69) {
        return 0;
    }
    const bool slow = code == 40 || code == 41 || code == 56 || code == 60 ||
                      (code >= 62 && code <= 64) || (code >= 90 && code <= 97 && digit != 0);
    return slow ? 120 : 60;
}

} // namespace

Number arithmetic(int code, Number a, Number l) {
    l.x = code % 2 == 1 ? -l.x : l.x;
    const Number result = code < 50 ? sum(code, a, l) : product(code, a, l);
    return {result.x, std::max(result.y, -256)};
}

int function_bits(int code) {
    return octal_codes.at(static_cast<std::size_t>(code));
}

Result Mercury::step() {
    const int bits = at(2 * control) / 8;
    const int digit = at(2 * control) % 8;
    const int* table = octal_codes.data();
    int code = 0;
    while (code < 100 && table[code] != bits &&
           !(table[code] + 64 == bits && reaches_upper_shorts(code))) {
        ++code;
    }
    if (code == 100 || code / 10 == 8) {
        return Result::fault;
    }
    next_ = modulo(control + 1, 1024);
    try {
        obey(code, digit, at(2 * control + 1), bits != table[code]);
    } catch (const Stopped& stopped) {
        return stopped.result;
    }
    control = next_;
    now += microseconds(code, digit);
    return code == 99 ? Result::halt : Result::went_on;
}

void Mercury::obey(int code, int digit, int n, bool upper) {
    const int modified = modulo(n + index(digit), 1024);
    const int half = n + (upper ? 1024 : 0);
    const int modified_half = modulo(half + with_sign(index(digit)), 2048);
    if (is_jump(code)) {
        jump(code, digit, code == 18 ? n : modified);
    } else if (code == 1) {
        at(half) = index(digit);
    } else if (code == 21) {
        at(modified_half) = index(7);
    } else if (code < 20) {
        operate(code, digit, bt, code < 10 ? at(half) : n);
    } else if (code < 40) {
        operate(code, 7, st, code < 30 ? at(modified_half) : modified);
    } else if (code <= 55 || code == 78) {
        accumulate(code, modified);
    } else if (code < 70) {
        use_device(code, modified, modified_half);
    } else if (code == 71) {
        a.y = with_sign(index(digit));
    } else if (code < 80) {
        operate(code, digit, bt, modulo(a.y + n, 1024));
    } else if (code != 99) {
        use_channel(code, digit, n);
    }
}

void Mercury::jump(int code, int digit, int n) {
    const int test = code < 20 ? bt : st;
    const bool taken = code == 59       ? true
                       : code == 49     ? a.x >= 0
                       : code == 48     ? aligned
                       : code % 10 == 8 ? test != 0
                                        : test < 512;
    const auto before = std::tuple(b, bt, st);
    if (code == 18) {
        operate(12, digit, bt, 1);
    } else if (code == 38) {
        operate(32, 7, st, 1);
    }
    if (taken) {
        if (n == control && before == std::tuple(b, bt, st)) {
            throw Stopped{Result::fault};
        }
        jumped_from = control;
        next_ = n;
    }
}

void Mercury::operate(int code, int number, int& test, int operand) {
    const int r = index(number);
    const std::array results{operand,         0,           r + operand, r - operand,
                             r / 2 - operand, r & operand, r ^ operand, r - operand};
    test = modulo(results.at(static_cast<std::size_t>(code % 10)), 1024);
    if (code % 10 != 7 && number != 0) {
        index(number) = test;
    }
}

void Mercury::accumulate(int code, int n) {
    if (code == 40) {
        a = load(n);
    } else if (code == 41) {
        store(n);
    } else {
        const Number result =
            code == 78 ? arithmetic(46, a, {0, with_sign(n)}) : arithmetic(code, a, load(n));
        if (result.y > 255) {
            throw Stopped{Result::fault};
        }
        aligned = code <= 47 ? std::abs(a.y - load(n).y) < 32 : aligned;
        a = result;
    }
}

void Mercury::use_channel(int code, int channel, int n) {
    if (channel >= 4) {
        throw Stopped{Result::fault};
    }
    if (code != 91) {
        operate(code, 7, st, modulo((channel == 0 ? a.y : read_row()) + n, 1024));
    } else if (channel == 0) {
        a.y = with_sign(modulo(index(7) + n, 1024));
    } else {
        punch(index(7) + n);
    }
}

void Mercury::use_device(int code, int n, int half) {
    if (code == 56) {
        output.push_back({now, 56, at(4 * n + 2) % 256, at(4 * n + 3) % 256});
    } else if (code == 58) {
        output.push_back({now, 58});
    } else if (code == 60 || code == 61) {
        at(half) = code == 60 ? read_row() : switches;
    } else if (code == 62 || code == 63) {
        punch(code == 62 ? n : at(n));
    } else if (code == 64) {
        monitor = load(n);
    } else if (code == 65 || code == 66) {
        shutter = code == 65;
    } else if (code == 67) {
        t = n;
    } else if (code >= 68) {
        transfer(code == 68, n % 32);
    }
}

void Mercury::transfer(bool reading, int page) {
    if (t >= 512) {
        throw Stopped{Result::fault};
    }
    while (now % 17'280 != (t % 2 == 0 ? 0 : 8'640)) {
        now += 20;
    }
    now += 7'680;
    int* in_core = &at(128 * page);
    int* on_drum = drum[t].data();
    std::copy_n(reading ? on_drum : in_core, 128, reading ? in_core : on_drum);
}

int Mercury::read_row() {
    if (tape_position == tape.size()) {
        throw Stopped{Result::tape_out};
    }
    now = std::max(now, reader_free_);
    reader_free_ = now + 5'000;
    return tape[tape_position++];
}

void Mercury::punch(int row) {
    now = std::max(now, punch_free_);
    punch_free_ = now + 30'000;
    output.push_back({now, 62, row % 32});
}

Number Mercury::load(int address) {
    const int* shorts = &at(4 * address);
    return {(with_sign(shorts[3]) * 1024 + shorts[2]) * 1024 + shorts[1], with_sign(shorts[0])};
}

void Mercury::store(int address) {
    int* shorts = &at(4 * address);
    shorts[0] = modulo(a.y, 1024);
    shorts[1] = modulo(a.x, 1024);
    shorts[2] = modulo(halved(a.x, 10), 1024);
    shorts[3] = modulo(halved(a.x, 20), 1024);
}

} // namespace mercury::model
