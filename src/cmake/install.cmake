# What `cmake --install` and `cpack` deliver.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Each command writes its own manual page and completion.
set(made ${PROJECT_BINARY_DIR}/generated)
foreach(tool IN LISTS tools)
    add_custom_command(TARGET ${tool} POST_BUILD
                       COMMAND ${tool} --manual >${made}/${tool}.1
                       COMMAND ${tool} --completion >${made}/${tool}.bash)
    install(TARGETS ${tool})
    install(FILES ${made}/${tool}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${made}/${tool}.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ${tool})
endforeach()

install(FILES frontends/ssl/library/abcore16_defs.h examples/triad.mk DESTINATION ${CMAKE_INSTALL_DATADIR}/triad)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/triad)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/triad)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/triad
        FILES_MATCHING REGEX "(\\.(go|shl|ssl|sal|mk)|Makefile)$")

get_property(libraries GLOBAL PROPERTY triad_libraries)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Triad)
install(DIRECTORY include/triad TYPE INCLUDE PATTERN internal EXCLUDE)
install(TARGETS ${libraries} EXPORT TriadTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT TriadTargets NAMESPACE Triad:: DESTINATION ${package_folder})
write_basic_package_version_file(${made}/TriadConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES src/cmake/TriadConfig.cmake ${made}/TriadConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME triad)
set(CPACK_PACKAGE_CONTACT "The Triad project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Compilers and simulators for the tac and abCore16 machines")
set(CPACK_PACKAGE_DESCRIPTION "Compiles shla, abCore16 SSL and a subset of Go, and runs and debugs the result.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libedit2)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libfmt-dev)
set(CPACK_DEBIAN_PACKAGE_CONFLICTS sc) # a spreadsheet that also installs /usr/bin/sc
include(CPack)
