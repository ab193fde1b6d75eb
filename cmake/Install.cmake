# cmake --install, and the Debian package that cpack makes of it.
include(CMakePackageConfigHelpers)

install(TARGETS mercury)
install(FILES packaging/mercury.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/mercury)
install(FILES packaging/neovim/mercury.lua DESTINATION ${CMAKE_INSTALL_DATADIR}/mercury)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/mercury)
install(FILES README.md CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/mercury)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/mercury RENAME copyright)

if(TARGET mercury-ui)
    install(TARGETS mercury-ui)
    install(FILES packaging/mercury.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME mercury-ui.1)
    install(FILES packaging/mercury-ui.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES packaging/mercury-ui.svg
            DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
endif()

# The libraries. What these headers declare is promised to every later release, so they are named
# one by one. The cards' libraries are here only because Mercury::autocode links with them.
set(public_headers address archive arithmetic assembler backing_store bus card clock core diagnostic
    disassembler drum event_queue fault machine order_code outbox paper_tape processor tape_code word)
list(TRANSFORM public_headers REPLACE ".+" "emu/\\0.hpp")
install(FILES ${public_headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mercury/emu)
install(FILES autocode/autocode.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mercury/autocode)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Mercury)
install(TARGETS mercury_emu mercury_roms mercury_ladder mercury_floppy mercury_access
                mercury_autocode EXPORT MercuryTargets)
install(EXPORT MercuryTargets NAMESPACE Mercury:: DESTINATION ${package_folder})
write_basic_package_version_file(MercuryConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/MercuryConfig.cmake ${PROJECT_BINARY_DIR}/MercuryConfigVersion.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
# Debian has other software called Mercury.
set(CPACK_PACKAGE_NAME ferranti-mercury)
set(CPACK_PACKAGE_CONTACT "The Mercury emulator's contributors")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs Autocode and machine code on an emulated 1957 computer, in its own
machine time, with a debugger that can run backwards.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, zlib1g-dev")
include(CPack)
