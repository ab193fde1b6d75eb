#include "emu/disassembler.hpp"
#include "emu/support/unicode.hpp"
#include "tests/emu/support.hpp"

namespace mercury::testing {
namespace {

using Shorts = std::vector<int>;

Shorts assembled(std::string_view written, std::ptrdiff_t count, std::ptrdiff_t first = 128) {
    const Machine machine = machine_with(written);
    const auto* start = machine.core.shorts().data() + first;
    return {start, start + count};
}

int n_of(std::string_view written) {
    return assembled(written, 2)[1];
}

std::string rendered(const std::string& written) {
    const Source source{"p.asm", written};
    std::string text;
    for (const Diagnostic& each : assemble(written).diagnostics) {
        text += render(each, {&source, 1});
    }
    return text;
}

} // namespace

TEST_CASE("addresses are written in mediums, whatever the order works on") {
    CHECK(assembled("427 16.0", 2) == Shorts{044 * 8 + 7, 512});
    CHECK(n_of("400 130") == 65);
    CHECK(n_of("560 31.62") == 1023);
    CHECK(n_of("640 -2") == 1023);
    CHECK(n_of("200 2.2") == 260);
    CHECK(n_of("630 7+") == 15);
    CHECK(n_of("590 2.2") == 130);
    CHECK(n_of("300 -3") == 1021);
    CHECK(n_of("300 1023") == 1023);
    CHECK(n_of("620, 27") == 27);
    CHECK(n_of("990") == 0);
    CHECK(assembled("200 8.0+", 2) == Shorts{0171 * 8, 1});
    CHECK(assembled("610 -1+", 2) == Shorts{0122 * 8, 1023});
    CHECK(assembled("trap 100", 2) == Shorts{0177 * 8, 100});
}

TEST_CASE("labels, by number or by name, before or after their use") {
    CHECK(assembled("590 v3 (1\n590 v1\n990 (3", 4) == Shorts{8, 66, 8, 64});
    CHECK(n_of("590 V03\n990 (v3") == 65);
    CHECK(n_of("400 Table+4\n+1 (table") == 35);
    CHECK(n_of("590 last_2-1\n570\n990 (last_2") == 65);
    CHECK(n_of("200 v1\n=0\n=5 (1") == 131);
    CHECK(n_of("200 v1+\n=0\n=5 (1") == 132);
    CHECK(n_of("200 v1+1+\n=0 (1") == 133);
    CHECK(n_of("400 buffer\n@16.0 (buffer") == 512);
}

TEST_CASE("a long goes at the next even medium, after a dummy order if need be") {
    CHECK(assembled("990\n+1.5", 8) == Shorts{0, 0, 0141 * 8, 0, 1, 0, 0, 384});
    CHECK(assembled("+0\n-1", 8) == Shorts{768, 0, 0, 0, 0, 0, 0, 512});
    CHECK(assembled("=7\n+1", 8) == Shorts{7, 0, 0141 * 8, 0, 1, 0, 0, 256});
    CHECK(assembled("-2500,-3", 4) == assembled("-2.5", 4));
    CHECK(assembled("+.25e+2", 4) == assembled("+25", 4));
}

TEST_CASE("shorts hold a number, a short's address or a long's") {
    CHECK(assembled("=5\n=-1\n>2.1+\n≠2.2\n#4\n990\n=v1 (1", 9) ==
          Shorts{5, 1023, 259, 65, 2, 0, 0, 0, 68});
    CHECK(assembled("=1 >1 ≠2", 3) == Shorts{1, 2, 1});
}

TEST_CASE("assembly and the run both start at 64 unless told otherwise") {
    CHECK(assemble("990").start.value == 64);
    CHECK(assemble("!v1\n@128\n990\n990 (1").start.value == 129);
    CHECK(assembled("@2.0+\n=9", 2, 256) == Shorts{0, 9});
    CHECK(assembled("@31.63\n=1 =2", 2, 4094) == Shorts{1, 2});
}

TEST_CASE("comments, spaces and typographic characters make no difference") {
    const Shorts plain = assembled("300 -3\n590 v1 (1", 4);
    CHECK(assembled("; one\n\n(two (and\nmore) lines)\n 300\t−3 ; (x\n(c) 59 0 v 1 ( 1", 4) ==
          plain);
    CHECK(assembled("\uFEFF300\u00A0–3\r\n590 v1 (1\r\n", 4) == plain);
}

TEST_CASE("several files are read as one, and each short knows its line") {
    const std::array<Source, 2> sources{{{"a.asm", "590 out"}, {"b.asm", "\n  990 (out"}}};
    const Assembly assembly = assemble(sources);
    CHECK(assembly.diagnostics.empty());
    CHECK(assembly.labels.at("out").value == 130);
    CHECK(assembly.origins[131] == Position{1, 2, 3});
    CHECK(assembly.origins[132].line == 0);
}

TEST_CASE("each mistake is reported once, with its cause") {
    for (const auto& [written, cause] : std::map<std::string, std::string>{
             {"110 0", "no order 11"},
             {"408 0", "no B8"},
             {"40", "not an order"},
             {"load x", "not an order"},
             {"400 3", "odd address"},
             {"400 2+", "second short"},
             {"400 32.0", "pages are 0 to 31"},
             {"400 1.64", "0 to 63"},
             {"400 2048", "out of range"},
             {"200 16.0", "out of range"},
             {"630 8.0", "out of range"},
             {"590 16.0", "out of range"},
             {"300 1024", "ten bits"},
             {"300 99999999999", "not an address"},
             {"400 1.2.3", "not an address"},
             {"590 v7", "label 7 is not set"},
             {"590 v7-\n990 (7", "not an address"},
             {"570 (1\n570 (1", "set twice"},
             {"570 (the end)", "not a label"},
             {"570 (", "not a label"},
             {"(never closed\n990", "never closed"},
             {"=", "missing"},
             {"+1.2.3", "not a number"},
             {"+inf", "not a number"},
             {"+-1", "not a number"},
             {"+1,77", "range"},
             {"+1,-99", "range"},
             {"+1,999", "range"},
             {"@2048", "no medium 2048"},
             {"@v1\n990 (1", "set before"},
             {"@31.63\n570\n570", "beyond the end"},
             {"570\n@64\n990", "already filled by line 1"},
             {"!16.0", "out of range"},
             {"!64\n!65", "start was already given"},
             {"59 64", "three digits"},
             {"400 16 2", "space"},
         }) {
        CAPTURE(written);
        const Diagnostics found = assemble(written).diagnostics;
        REQUIRE(found.size() == 1);
        CHECK_THAT(found[0].message + found[0].remedy, has(cause));
    }
}

TEST_CASE("errors come in order of line, with a caret and a remedy") {
    CHECK(rendered("  590 v2\n110") ==
          "p.asm:1:3: error: label 2 is not set\n"
          "      590 v2\n"
          "      ^\n"
          "    Write (2 after the item that it names.\n"
          "p.asm:2:1: error: there is no order 11: the code is unassigned\n"
          "    110\n"
          "    ^\n");
    CHECK(rendered(std::string(100'000, 'x')).size() < 500);
}

TEST_CASE("random text is assembled or refused, with a bounded number of messages") {
    constexpr std::u32string_view alphabet = U"00112459..,+-=>≠@!();v  e\n\n\n";
    Dice dice(3);
    for (int trial = 0; trial < 200; ++trial) {
        std::string text;
        for (int count = 0; count < trial * 10; ++count) {
            const auto pick = dice.bits() % alphabet.size();
            text += dice.one_in(50) ? std::string(1, static_cast<char>(dice.bits()))
                                    : encode_utf8(alphabet[pick]);
        }
        const Assembly assembly = assemble(text);
        REQUIRE(assembly.diagnostics.size() <= 101);
        REQUIRE(std::ranges::max(assembly.core.shorts()) <= 1023);
    }
}

TEST_CASE("orders are disassembled as they would be written") {
    for (const std::string written :
         {"427 16.0", "200 15.10+", "300 -3", "181 1.2", "trap 7", "=24 =5", "013 0.1"}) {
        CHECK(disassemble(order_at(machine_with(written).core, MediumAddress{64})) == written);
    }
    CHECK(effect_of(Order::make(42, 0, 0)) == "A = A + L");
}

TEST_CASE("assembling a disassembly gives the same bits") {
    // Every function with every b, and every n with every function.
    for (int round = 0; round < 64; ++round) {
        Core core;
        std::string text = "@0\n";
        for (int medium = 0; medium < 2048; ++medium) {
            const int n = round * 16 + medium / 128;
            const Order order{medium % 128, (n + round) % 8, to_short(n)};
            core.set(ShortAddress{2 * medium}, order.high());
            core.set(ShortAddress{2 * medium + 1}, order.n);
            text += disassemble(order) + "\n";
        }
        REQUIRE(machine_with(text).core == core);
    }
}

TEST_CASE("UTF-8 is decoded strictly and encoded back") {
    CHECK((decode_utf8("aπ→𝑥") == U"aπ→𝑥"));
    CHECK(encode_utf8(U"aπ→𝑥") == "aπ→𝑥");
    for (const char* broken : {"\x80", "\xC3", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
        CHECK((decode_utf8(broken).front() == replacement_character));
    }
}

} // namespace mercury::testing
