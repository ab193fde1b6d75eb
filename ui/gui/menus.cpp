// The desktop's menu bar.
#include "ui/gui/desktop.hpp"

#include <filesystem>

namespace mercury::gui {
namespace {

std::optional<Action> draw_menu_items(std::string_view menu) {
    std::optional<Action> asked;
    for (const ActionEntry& entry : action_table()) {
        if (entry.menu != menu) {
            continue;
        }
        if (entry.starts_group) {
            ImGui::Separator();
        }
        if (ImGui::MenuItem(std::string(entry.words).c_str(), spelt(entry.stroke).c_str())) {
            asked = entry.action;
        }
    }
    return asked;
}

/// Returns whether it was picked.
template <class Value>
bool menu_choice(const char* words, Value& value, Value choice) {
    const bool picked = ImGui::MenuItem(words, nullptr, value == choice) && value != choice;
    value = picked ? choice : value;
    return picked;
}

std::string folder_of(const Example& example) {
    const std::size_t slash = example.name.find('/');
    return std::string(example.name.substr(0, slash == std::string_view::npos ? 0 : slash));
}

std::string clipped_summary(const Example& example) {
    constexpr std::size_t longest = 72;
    std::string words = example.summary();
    if (words.size() > longest) {
        words = words.substr(0, words.rfind(' ', longest)) + "…";
    }
    return words;
}

} // namespace

void Desktop::draw_machine_menu() {
    RunSettings settings = session.settings();
    running::Setup& setup = settings.setup;
    bool changed = false;
    ImGui::TextDisabled("A change here starts the program again");
    ImGui::Separator();
    for (const std::string& store : cards::backing_names()) {
        const std::string words = "Auxiliary store on the " + cards::backing_title(store);
        changed |= menu_choice(words.c_str(), setup.backing, store);
    }
    ImGui::Separator();
    changed |= menu_choice("The drum rotates", setup.drum, DrumTiming::rotating);
    changed |= menu_choice("The drum takes its average time", setup.drum, DrumTiming::flat);
    ImGui::Separator();
    changed |= menu_choice("Warn when a check fails", settings.checking, autocode::Checking::warn);
    changed |= menu_choice("Stop when a check fails", settings.checking, autocode::Checking::fault);
    changed |= menu_choice("Make no checks", settings.checking, autocode::Checking::off);
    ImGui::Separator();
    changed |= ImGui::MenuItem("Read data by the 1961 rule", nullptr, &settings.period_data);
    changed |= ImGui::MenuItem("Time each line", nullptr, &settings.profile);
    for (const std::string& image : setup.paths()) {
        ImGui::Separator();
        ImGui::TextDisabled("In use: %s", std::filesystem::path(image).filename().c_str());
    }
    if (changed) {
        session.attempt([&] { session.apply_settings(settings); });
    }
    ImGui::Separator();
    for (const cards::CardImage& image : image_kinds()) {
        if (ImGui::MenuItem((std::string(image.offer) + "…").c_str())) {
            files.choose_image(image);
        }
    }
    if (ImGui::MenuItem("Take all of these out")) {
        session.attempt([&] { files.fit_images(image_kinds(), {}); });
    }
}

void Desktop::draw_examples_menu() {
    std::map<std::string, std::vector<Example>> folders;
    for (const Example& example : examples()) {
        folders[folder_of(example)].push_back(example);
    }
    for (const auto& [folder, members] : folders) {
        if (!folder.empty() && !ImGui::BeginMenu(folder.c_str())) {
            continue;
        }
        for (const Example& example : members) {
            if (ImGui::MenuItem(std::filesystem::path(example.name).filename().c_str(),
                                clipped_summary(example).c_str())) {
                files.open(example);
            }
        }
        folder.empty() ? ImGui::Separator() : ImGui::EndMenu();
    }
}

void Desktop::draw_panels_menu() {
    for (const PanelEntry& entry : panel_table()) {
        if (ImGui::MenuItem(std::string(entry.name).c_str(), nullptr, panes.showing(entry.panel))) {
            panes.show(entry.panel);
            panes.enlarged = panes.enlarged ? std::optional(entry.pane) : std::nullopt;
        }
    }
}

std::optional<Action> Desktop::draw_menus(bool closing) {
    std::optional<Action> asked;
    if (!ImGui::BeginMenuBar()) {
        return asked;
    }
    for (const std::string menu : {"File", "Edit", "Run", "Machine", "Examples", "View", "Help"}) {
        if (!ImGui::BeginMenu(menu.c_str())) {
            continue;
        }
        draw::sharpen();
        if (menu == "Machine") {
            draw_machine_menu();
        } else if (menu == "Examples") {
            draw_examples_menu();
        } else if (menu == "View") {
            draw_panels_menu();
        }
        asked = draw_menu_items(menu);
        if (closing) {
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndMenu();
    }
    ImGui::EndMenuBar();
    return asked;
}

} // namespace mercury::gui
