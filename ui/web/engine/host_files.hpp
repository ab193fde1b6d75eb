// The files of the computer that the engine runs on, where the script that holds it can reach them.
#pragma once

#include "ui/shared/job/files.hpp"

#include <emscripten/val.h>
#include <utility>

namespace mercury::web {

/// Reads through a JavaScript object, which is a `Disk` of ui/web/engine/loop.ts. Nothing is
/// written.
class HostFiles final : public job::Files {
public:
    explicit HostFiles(emscripten::val disk) : disk_(std::move(disk)) {}

    bool exists(const std::string& path) const override { return !identity(path).empty(); }

    bool same_file(const std::string& first, const std::string& second) const override {
        return exists(first) && identity(first) == identity(second);
    }

    Bytes read(const std::string& path, std::size_t limit) const override {
        const auto result = disk_.call<emscripten::val>("read", path, limit);
        const auto contents = result.as<std::string>();
        if (result.isString()) {
            throw BadInput(path + ": " + contents);
        }
        return {contents.begin(), contents.end()};
    }

    std::unique_ptr<job::KeptImage> keep(const std::string& path) override {
        throw BadInput(path + ": the debugger writes no file");
    }

    void warn(std::string_view /*message*/) override {}

private:
    std::string identity(const std::string& path) const {
        return disk_.call<std::string>("identity", path);
    }

    emscripten::val disk_;
};

} // namespace mercury::web
