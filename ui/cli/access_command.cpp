// mercury access and mercury port: show access templates, and move a program from one to another.
#include "autocode/port/access_porter.hpp"
#include "autocode/translate/access/context.hpp"
#include "devices/access/graph.hpp"
#include "devices/access/library.hpp"
#include "devices/access/words.hpp"
#include "emu/support/ranges.hpp"
#include "emu/support/unicode.hpp"
#include "ui/cli/commands.hpp"
#include "ui/shared/cards/access_kind.hpp"
#include "ui/shared/host/files.hpp"
#include "ui/shared/host/real_files.hpp"
#include "ui/shared/job/file_kind.hpp"
#include "ui/shared/options/job_options.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace mercury::cli {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

constexpr const char* template_help =
    "A built-in template's name, or FILE.template, or FILE.template:NAME";

struct AccessArguments {
    options::JobOptions job;
    std::string name;
    std::string file;
    bool dot = false;
};

/// Each column as wide as its widest cell.
std::string in_columns(const TextRows& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], decode_utf8(row[column]).size());
        }
    }
    std::string text;
    for (const auto& row : rows) {
        for (std::size_t column = 0; column + 1 < row.size(); ++column) {
            text += row[column];
            text.append(widths[column] + 2 - decode_utf8(row[column]).size(), ' ');
        }
        text += row.back() + "\n";
    }
    return text;
}

/// Shows a mistake in a template with its line, as one in a program is.
template <class Action>
std::function<int()> showing_bad_text(Action action, const AccessArguments& arguments) {
    return [action, &arguments] {
        try {
            return action(arguments);
        } catch (const access::BadText& bad) {
            host::write_message(bad.report);
            return options::bad_input_status;
        }
    };
}

TextRows template_rows(const Source& text) {
    TextRows rows;
    for (const std::string& name : access::template_names(text)) {
        rows.push_back({name, access::load_template(text, name).form->about});
    }
    if (rows.empty()) {
        throw BadInput(text.name + " defines no template");
    }
    return rows;
}

int list_templates(const AccessArguments& arguments) {
    host::write_output(in_columns(template_rows(
        arguments.file.empty() ? access::built_in_text() : host::read_source(arguments.file))));
    return 0;
}

int show_template(const AccessArguments& arguments) {
    const std::string text = access::built_in_text().text + "\n";
    const std::string heading =
        "\ntemplate " + access::built_in_template(arguments.name).form->name;
    const std::size_t start = text.find(heading + "\n") + 1;
    host::write_output(text.substr(start, text.find("\n\n", start) + 1 - start));
    return 0;
}

/// With the numbers by which machine code knows each thing.
std::string describe_template(const access::Family& family) {
    const access::Template& form = *family.form;
    TextRows rows{{"template", family.name() + (form.about.empty() ? "" : ": " + form.about)}};
    const auto add = [&](const char* heading, const auto& items, const auto& describe) {
        std::vector<std::string> parts;
        for (const auto& item : items) {
            parts.push_back(fmt::format("{} {}", parts.size(), describe(item, parts.size())));
        }
        rows.push_back({heading, parts.empty() ? "none" : access::joined(parts, "; ")});
    };
    add("parameters", form.parameters, [&](const access::Parameter& each, std::size_t index) {
        return each.name + " = " + to_text(family.bounds[index]);
    });
    add("types", form.types, [](const access::NodeType& each, std::size_t) { return each.name; });
    add("labels", form.labels, [](const std::string& each, std::size_t) { return each; });
    add("xforms", form.transforms, [](const access::Transform& each, std::size_t) {
        return each.name +
               (each.arguments.empty() ? "" : "(" + access::joined(each.arguments) + ")");
    });
    return in_columns(rows) + "\n";
}

access::Graph graph_to_draw(const access::Family& family, const std::string& path) {
    if (path.empty()) {
        return access::specimen_graph(family);
    }
    const access::Contents contents = access::read_contents(host::read_source(path), family);
    return {family.form, access::fit(family, contents.types).row};
}

int draw_graph(const AccessArguments& arguments) {
    const access::Family family = cards::find_template(arguments.name, *host::real_files());
    const access::Graph graph = graph_to_draw(family, arguments.file);
    host::write_output(arguments.dot ? access::draw_dot(graph)
                                     : describe_template(family) + access::draw_text(graph));
    return 0;
}

/// "12", or "library.mer:12" outside the first file.
std::string row_label(Position position, std::span<const Source> sources) {
    const std::string& file = sources[static_cast<std::size_t>(position.file)].name;
    return (position.file == 0 ? "" : file + ":") + std::to_string(position.line);
}

std::string statement_at(std::string_view line, int column) {
    std::u32string text = decode_utf8(line.substr(0, line.find("//")));
    text.erase(text.find_last_not_of(U" \t") + 1);
    return encode_utf8(text.substr(static_cast<std::size_t>(column - 1)));
}

int check_access(const AccessArguments& arguments) {
    const std::vector<std::string>& paths = arguments.job.program;
    if (ranges::all_of(paths, [](const std::string& each) {
            return job::ending_of(each).use == job::FileUse::templates;
        })) {
        for (const std::string& path : paths) {
            host::write_output(in_columns(template_rows(host::read_source(path))));
        }
        return 0;
    }
    const std::unique_ptr<job::Job> job = options::load_job(arguments.job);
    if (!job) {
        return options::bad_input_status;
    }
    if (job->autocode() == nullptr || !job->autocode()->file_plan) {
        host::write_message(paths.front() + ": note: it has no template line, and so no file\n");
        return 0;
    }
    const std::span<const Source> sources = job->input().program;
    const autocode::Contexts contexts =
        find_contexts(autocode::parse(sources), *job->autocode()->file_plan);
    std::vector<std::vector<std::string_view>> lines;
    for (const Source& source : sources) {
        lines.push_back(split_lines(source.text));
    }
    TextRows rows{{"line", "statement", "the head may be at"}};
    for (const auto& [at, types] : contexts.of_statements) {
        const std::string_view line =
            lines[static_cast<std::size_t>(at.file)][static_cast<std::size_t>(at.line - 1)];
        rows.push_back({row_label(at, sources), statement_at(line, at.column),
                        types.any() ? contexts.family.form->type_names(types) : "(never reached)"});
    }
    host::write_output(in_columns(rows));
    host::write_message(job->render(contexts.warnings));
    return 0;
}

int port_program(const AccessArguments& arguments) {
    const access::Family target = cards::find_template(arguments.name, *host::real_files());
    if (target.bounds != target.form->bounds()) {
        throw BadInput("--to takes no parameters: set them on the program's template line");
    }
    const std::vector<Source> sources = host::read_job(arguments.job.program).program;
    const autocode::Port port = autocode::port(sources, target);
    for (const Diagnostic& diagnostic : port.diagnostics) {
        host::write_message(render(diagnostic, sources));
    }
    if (has_errors(port.diagnostics)) {
        return options::bad_input_status;
    }
    // Written as one tape, so a library must not follow the first file's data.
    if (port.sources.size() > 1 && !autocode::parse(sources).data.empty()) {
        throw BadInput("a program in several files is ported as one; move its data to a file for "
                       "--data, or join the files");
    }
    for (const Source& source : port.sources) {
        host::write_output(source.text);
    }
    TextRows rows{{"line", "move", "at", "cost", "becomes", "cost"}};
    for (const autocode::PortedMove& move : port.moves) {
        rows.push_back({row_label(move.position, sources), move.label, move.types,
                        to_text(move.old_cost), move.path, to_text(move.new_cost)});
    }
    host::write_message(in_columns(rows));
    return 0;
}

void add_template_commands(options::Command& access, AccessArguments& arguments) {
    options::Command list =
        access.subcommand("list", "Name the built-in templates, or those of a file");
    list.file("FILE", arguments.file, "A file of templates");
    list.action(showing_bad_text(list_templates, arguments));

    options::Command show =
        access.subcommand("show", "Print the text that defines a built-in template");
    show.file("TEMPLATE", arguments.name, "Its name").value_name("NAME").required();
    show.action(showing_bad_text(show_template, arguments));

    options::Command graph = access.subcommand("graph", "Draw one of a template's graphs");
    graph.file("TEMPLATE", arguments.name, std::string(template_help) + "; then any ,PARAMETER=N")
        .value_name("NAME")
        .required();
    graph.flag("--dot", arguments.dot, "Write it for Graphviz");
    graph.file("--file", arguments.file, "Draw the file with these contents instead");
    graph.action(showing_bad_text(draw_graph, arguments));
}

} // namespace

void add_access_and_port_commands(options::Command& mercury) {
    auto& arguments = mercury.keep<AccessArguments>();

    options::Command access =
        mercury.subcommand("access", "Look at templates, and at how a program uses one");
    add_template_commands(access, arguments);
    options::Command check = access.subcommand(
        "check", "Show where the head may be at each access statement; or check a .template file");
    options::add_program_argument(check, arguments.job);
    check.action(showing_bad_text(check_access, arguments));

    options::Command port =
        mercury.subcommand("port", "Rewrite a program's head movement for another device");
    options::add_program_argument(port, arguments.job);
    port.file("--to", arguments.name, template_help).value_name("TEMPLATE").required();
    port.footer("The program goes to standard output, and each move's costs to standard error.");
    port.action(showing_bad_text(port_program, arguments));
}

} // namespace mercury::cli
