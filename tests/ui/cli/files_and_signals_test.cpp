// No slip on the command line loses a file, and no stream holds a run against a signal.

#include "tests/support/catch.hpp"
#include "tests/ui/cli/folder.hpp"

#include <array>
#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace mercury::testing;
using namespace std::string_literals;

namespace {

/// `mercury run`, with its output and messages going to one pipe that nobody reads yet.
class PipedRun {
public:
    PipedRun(const Folder& folder, const std::string& arguments, int flags = 0) {
        std::array<int, 2> ends{};
        REQUIRE(::pipe(ends.data()) == 0);
        reader_ = mercury::host::Descriptor(ends[0]);
        writer_ = mercury::host::Descriptor(ends[1]);
        ::fcntl(ends[1], F_SETFL, flags);
        const std::string line =
            "cd '" + folder.path("") + "'; exec '" + built_command() + "' run " + arguments;
        child_ = ::fork();
        if (child_ == 0) {
            ::dup2(ends[1], STDOUT_FILENO);
            ::dup2(ends[1], STDERR_FILENO);
            ::close(ends[0]);
            std::signal(SIGHUP, SIG_DFL);
            ::execl("/bin/sh", "sh", "-c", line.c_str(), nullptr);
            ::_exit(127);
        }
        pollfd room{ends[1], POLLOUT, 0};
        while (::poll(&room, 1, 0) == 1 && !ended()) {
            ::usleep(10'000);
        }
    }

    /// The status as waitpid gives it. A run that outlasts a minute is killed.
    int stop(int signal) {
        REQUIRE(!ended());
        ::kill(child_, signal);
        for (int waits = 0; !ended(); ++waits) {
            ::kill(child_, waits < 6000 ? 0 : SIGKILL);
            ::usleep(10'000);
        }
        return status_;
    }

    std::size_t drain() {
        writer_ = mercury::host::Descriptor();
        std::size_t total = 0;
        std::array<char, 4096> block{};
        for (ssize_t count = 0;
             (count = ::read(reader_.number(), block.data(), block.size())) > 0;) {
            total += static_cast<std::size_t>(count);
        }
        ::waitpid(child_, &status_, 0);
        return total;
    }

private:
    bool ended() { return ::waitpid(child_, &status_, WNOHANG) != 0; }

    mercury::host::Descriptor reader_;
    mercury::host::Descriptor writer_;
    pid_t child_ = 0;
    int status_ = 0;
};

} // namespace

TEST_CASE("no output replaces a program, an image, a state or a tape") {
    const Folder folder;
    folder.write("main.mer", "print(1) 1, 0\n");
    folder.write("lib.MER", "// nothing yet\n");
    folder.write("lib", "chapter 1\n1) up\nclose\n");
    folder.write("code.txt", "C1\nR1\n990\nE v/1\n");
    REQUIRE(folder
                .run("mercury run main.mer --drum-image drum --punch tape && ln -s lib.MER link && "
                     "mercury tape punch main.mer program-tape && mercury floppy format disk && "
                     "printf 'save kept\\n' | mercury debug main.mer")
                .status == 0);
    for (const std::string file : {"lib.MER", "link", "lib", "code.txt", "drum", "disk", "kept",
                                   "program-tape", "./main.mer"}) {
        const std::string before = folder.read(file);
        for (const std::string command :
             {"run main.mer --stats", "run main.mer --dump", "run main.mer --punch",
              "run main.mer --wav", "run main.mer --plot", "tape print tape", "tape draw tape"}) {
            INFO(command << ' ' << file);
            const Process result = folder.run("mercury " + command + ' ' + file);
            CHECK(result.status == 2);
            CHECK_THAT(result.err, has("would write over it"));
        }
        CHECK(folder.read(file) == before);
    }
    CHECK(folder.run("mercury run main.mer --stats tape").status == 2);
    folder.write("data", "1\n");
    CHECK(folder.run("mercury run main.mer --data - --stats data <data").status == 2);
}

TEST_CASE("a command may be given again, over its own results") {
    const Folder folder;
    folder.write(
        "p.mer",
        "caption\nx =\nprint(1) 1, 0\nnewline\ncaption\ny = 2\ncaption\nr1\ncaption\nend\n");
    const std::string commands =
        "mercury run p.mer --stats s --dump d --punch t --wav w --plot g && "
        "mercury tape print t text && mercury tape draw t picture && "
        "mercury tape punch p.mer pt && mercury tape print pt listing";
    const Process result = folder.run(commands + " && " + commands);
    CHECK(result.err.empty());
    CHECK(result.status == 0);
}

TEST_CASE("two outputs may not share an ordinary file, however it is named") {
    const Folder folder;
    folder.write("p.mer", "print(1) 1, 0\n");
    folder.run("ln -s new link; : >old; ln old twin");
    for (const std::string options :
         {"--stats new --dump ./new", "--wav link --punch new", "--stats old --plot twin",
          "--drum-image ./new --dump link"}) {
        INFO(options);
        CHECK(folder.run("mercury run p.mer " + options).status == 2);
        CHECK_FALSE(mercury::host::file_exists(folder.path("new")));
    }
    CHECK(folder.run("mercury run p.mer --stats /dev/null --wav /dev/null").out == " 1  ");
    CHECK(folder.run("mercury run p.mer --stats - --dump -").status == 0);
}

TEST_CASE("a recording on standard output has it to itself") {
    const Folder folder;
    folder.write("p.mer", "print(1) 1, 0\nhoot\n");
    folder.run("mercury run p.mer --wav w --punch t");
    for (const auto& [option, file] :
         {std::pair{"--wav -", "w"}, {"--wav /dev/stdout", "w"}, {"--punch -", "t"}}) {
        const Process result = folder.run("mercury run p.mer "s + option);
        CHECK((result.out == folder.read(file)));
        CHECK(result.err == " 1  ");
    }
    CHECK(folder.run("mercury run p.mer --wav - --stats -").status == 2);
}

TEST_CASE("a file is known by its marks, and an error in a tape names the tape") {
    const Folder folder;
    folder.write("p.mer", "read(x)\nread(x)\n");
    folder.write("wide", "\0\0\x01\x82\x1E\x8D"s);
    folder.write("blank", "\0\0\0"s);
    folder.write("letters", "\x01\x1E\x0D\x1B\x01");
    folder.write("western", "1\n2 // caf\xE9\n");
    CHECK_THAT(folder.run("mercury run p.mer --data wide").err, has("nor five-hole tape"));
    CHECK_THAT(folder.run("mercury tape print wide").err, has("wide: byte 4 is 130, which"));
    CHECK_THAT(folder.run("mercury run p.mer --data blank").err, has("the data has run out"));
    CHECK_THAT(folder.run("mercury run p.mer --data letters").err,
               has("letters: error:") && has("row 5"));
    CHECK(folder.run("mercury run p.mer --data western --drum-image d.txt").status == 0);
    for (const std::string command : {"run p.mer --data", "check", "tape print", "tape punch"}) {
        CHECK_THAT(folder.run("mercury " + command + " d.txt").err, has("this is a drum image"));
    }
}

TEST_CASE("a byte that is not UTF-8 is an error in a statement or a number, and only there") {
    // @ stands for the byte.
    const auto [command, name, harmless, harmful, place] =
        GENERATE(table<std::string, std::string, std::string, std::string, std::string>({
            {"run", "a.mer", "x = 1 // @\n", "x = @ sqrt(2)\n", ":2:5: error"},
            {"run", "a.asm", "(@) 990 0 ; @\n", "300 @3 ; @\n", ":2:5: error"},
            {"run", "a.pig", "C1\nR1\n(@)\n990\n", "300 @3\nE v/1\n", ":5:5: error"},
            {"run p.mer --data", "a.txt", "1 // @\n", "@2\n", ":2:1: error"},
            {"run p.mer --data", "a.csv", "@@@;@@\n1;2\n", "3;1@234\n", ":3:3: error"},
            {"access check", "a.template", "// @\n", "template a@\n", ":2:11: error"},
        }));
    const auto outcome = [command = command, name = name](std::string text) {
        const Folder folder;
        std::replace(text.begin(), text.end(), '@', '\xC2');
        folder.write("p.mer", "1) read (x)\njump 1\n");
        folder.write(name, text);
        return folder.run("mercury " + command + " " + name);
    };
    CHECK_THAT(outcome(harmless).err, !has("UTF-8"));
    const Process result = outcome(harmless + harmful);
    CHECK(result.status != 0);
    CHECK_THAT(result.err, has(name + place) && has("Save the file as UTF-8."));
}

TEST_CASE("an .expect file may have a comment that is not UTF-8, and is not rewritten in silence") {
    const Folder folder;
    folder.write("p.mer", "print (1) 1, 0\n");
    REQUIRE(folder.run("mercury test --update p.mer").status == 0);
    const std::string recorded = folder.read("p.expect");
    folder.write("p.expect", recorded + "data caf\xE9.txt\n");
    CHECK_THAT(folder.run("mercury test p.expect").out, has("Save the file as UTF-8"));
    folder.write("p.expect", recorded + "# caf\xE9\n");
    CHECK(folder.run("mercury test p.expect").status == 0);
    folder.write("p.mer", "print (2) 1, 0\n");
    CHECK_THAT(folder.run("mercury test --update p.expect").out, has("What was not UTF-8"));
}

TEST_CASE("lines that are piped in mean the same however they were saved") {
    const std::string clean = "a = 2\n\n// note\nprint(3a) 1, 0\n";
    std::string returns;
    std::string little = "\xFF\xFE";
    std::string big = "\xFE\xFF";
    for (const char character : clean) {
        returns += character == '\n' ? '\r' : character;
        little += {character, '\0'};
        big += {'\0', character};
    }
    for (const std::string& text : {clean, returns, little, big}) {
        const Process result = shell("mercury repl", text);
        CHECK(result.out == " 6  ");
        CHECK(result.err.empty());
    }
}

TEST_CASE("a signal stops a run whose output is blocked, and its files are written") {
    const int signal = GENERATE(SIGINT, SIGTERM, SIGHUP);
    const Folder folder;
    folder.write("p.mer", "1) print(1) 1, 0\njump 1\n");
    const int status =
        PipedRun(folder, signal == SIGHUP ? "p.mer --stats s --trace" : "p.mer --stats s")
            .stop(signal);
    if (signal == SIGINT) {
        // Only a death by the signal stops a shell's loop.
        CHECK((WIFSIGNALED(status) && WTERMSIG(status) == SIGINT));
    } else {
        CHECK((WIFEXITED(status) && WEXITSTATUS(status) == 130));
    }
    CHECK(folder.json("s")["stop"] == "interrupted");
}

TEST_CASE("a non-blocking standard output is waited for") {
    const Folder folder;
    folder.write("p.mer", "i = 1(1)200\nj = 1(1)200\nprint(1) 1, 0\nrepeat\nrepeat\n");
    CHECK(PipedRun(folder, "p.mer", O_NONBLOCK).drain() == 200 * 200 * 4);
}
