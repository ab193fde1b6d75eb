# Writes OUTPUT, a C++ source that holds the files named in LIST, by their paths from FOLDER.
file(READ ${LIST} paths)
string(STRIP "${paths}" paths)
set(entries "")
foreach(path ${paths})
    file(RELATIVE_PATH name ${FOLDER} ${path})
    file(READ ${path} digits HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" text "${digits}")
    string(APPEND entries "        {\"${name}\", \"${text}\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"ui/gui/examples.hpp\"

std::vector<mercury::gui::Example> mercury::gui::examples() {
    return {
${entries}    };
}
")
