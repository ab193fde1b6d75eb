#include "autocode/autocode.hpp"

#include "autocode/runtime/loader.hpp"
#include "autocode/runtime/runtime.hpp"
#include "autocode/runtime/source_map.hpp"
#include "autocode/translate/translator.hpp"
#include "emu/fault.hpp"

namespace mercury::autocode {

Translation::Translation(std::span<const Source> sources)
    : program_(std::make_shared<const Program>(translate(sources))),
      runtime_(std::make_shared<const Runtime>(*program_, RunRules{Checking::off})) {}

const Diagnostics& Translation::diagnostics() const {
    return program_->diagnostics;
}

void Translation::install(Machine& machine) const {
    if (has_errors(diagnostics())) {
        throw BadInput("a program with errors cannot be run");
    }
    machine.reader.load(punch_sections(program_->data));
    autocode::install(machine, *program_);
}

const Traps& Translation::traps() const {
    return *runtime_;
}

Position Translation::locate(const Machine& machine, MediumAddress address) const {
    return autocode::locate(*program_, machine, address);
}

} // namespace mercury::autocode
