#include "ui/gui/screen/theme.hpp"

#include "ui/shared/host/files.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

namespace mercury::gui {
namespace {

// In the order of Face.
constexpr std::array font_files{"DejaVuSans.ttf",     "DejaVuSans.ttf",     "DejaVuSans-Bold.ttf",
                                "DejaVuSansMono.ttf", "DejaVuSansMono.ttf", "DejaVuSansMono.ttf",
                                "DejaVuSansMono.ttf", "DejaVuSerif.ttf"};

// Latin, Greek, punctuation, subscripts, arrows and mathematical signs.
constexpr std::array<ImWchar, 17> glyph_ranges{0x20,   0x17F,  0x370,  0x3FF,  0x1D40, 0x1D40,
                                               0x2010, 0x2089, 0x2190, 0x2195, 0x2211, 0x222B,
                                               0x2248, 0x2265, 0xFFFD, 0xFFFD, 0};

std::vector<std::string> font_folders() {
    if (const char* chosen = std::getenv("MERCURY_FONTS")) {
        return {chosen};
    }
    return {"/usr/share/fonts/truetype/dejavu",
            "/usr/share/fonts/dejavu",
            "/usr/share/fonts/TTF",
            "/usr/share/fonts/dejavu-sans-mono-fonts",
            "/usr/share/fonts/dejavu-sans-fonts",
            "/usr/share/fonts/truetype",
            "/usr/local/share/fonts/dejavu",
            "/Library/Fonts"};
}

std::string find_font(const char* file) {
    for (const char* name : {file, "DejaVuSansMono.ttf"}) {
        for (const std::string& folder : font_folders()) {
            if (std::string path = folder + "/" + name; host::file_exists(path)) {
                return path;
            }
        }
    }
    return {};
}

/// The built-in face stops at Latin-1, so each of Autocode's signs borrows one that it has.
void borrow_signs(ImFont& face) {
    constexpr std::array<std::array<ImWchar, 2>, 9> borrowed{{{u'φ', u'ø'},
                                                              {u'π', u'£'},
                                                              {u'→', u'»'},
                                                              {u'≈', u'~'},
                                                              {u'≠', u'#'},
                                                              {u'≥', u'}'},
                                                              {u'≤', u'{'},
                                                              {u'…', u'.'},
                                                              {u'–', u'-'}}};
    for (const auto& [sign, stand_in] : borrowed) {
        face.AddRemapChar(sign, stand_in);
    }
}

bool load_fonts(float scale) {
    ImGuiIO& io = ImGui::GetIO();
    io.Fonts->Clear();
    io.FontGlobalScale = 1 / scale;
    bool found = true;
    for (int face = 0; const char* file : font_files) {
        const float size = height_of(static_cast<Face>(face++));
        // The canvas copies glyphs pixel for pixel.
        ImFontConfig config;
        config.OversampleH = config.OversampleV = 1;
        config.PixelSnapH = true;
        if (const std::string path = find_font(file); !path.empty()) {
            io.Fonts->AddFontFromFileTTF(path.c_str(), std::round(size * scale), &config,
                                         glyph_ranges.data());
        } else {
            config.SizePixels = std::round(std::min(size, 13.0F) * scale);
            io.Fonts->AddFontDefault(&config);
            found = false;
        }
    }
    io.Fonts->Build();
    for (int face = 0; face < io.Fonts->Fonts.Size && !found; ++face) {
        borrow_signs(*io.Fonts->Fonts[face]);
    }
    return found;
}

void set_colours(ImGuiStyle& style) {
    using namespace palette;
    const auto set = [&style](Colour colour, std::initializer_list<ImGuiCol> uses) {
        for (const ImGuiCol use : uses) {
            style.Colors[use] = ImGui::ColorConvertU32ToFloat4(colour);
        }
    };
    set(text, {ImGuiCol_Text});
    set(mixed(faint, muted, 0.4F), {ImGuiCol_TextDisabled});
    set(backdrop, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg});
    set(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg});
    set(mixed(panel, raised, 0.6F), {ImGuiCol_PopupBg});
    set(well, {ImGuiCol_FrameBg, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
    set(rule, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_Button, ImGuiCol_Header,
               ImGuiCol_HeaderHovered});
    set(mixed(rule, faint, 0.4F),
        {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive});
    set(faded(faint, 0.55F), {ImGuiCol_ScrollbarGrab});
    set(faint, {ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
    set(amber, {ImGuiCol_CheckMark, ImGuiCol_NavHighlight});
    set(faded(blue, 0.4F), {ImGuiCol_TextSelectedBg});
    set(faded(black, 0.55F), {ImGuiCol_ModalWindowDimBg});
}

} // namespace

ImFont* font(Face face) {
    return ImGui::GetIO().Fonts->Fonts[static_cast<int>(face)];
}

bool apply_theme(float scale) {
    ImGuiStyle& style = ImGui::GetStyle();
    set_colours(style);
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {10, 7};
    style.WindowBorderSize = 1;
    style.WindowRounding = style.PopupRounding = 6;
    style.FrameRounding = 4;
    style.ScrollbarSize = 10;
    style.AntiAliasedLinesUseTex = false;
    style.CircleTessellationMaxError = 0.15F / scale;
    return load_fonts(scale);
}

} // namespace mercury::gui
