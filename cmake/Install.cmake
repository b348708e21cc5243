# What `cmake --install` and the package hold.
include(CMakePackageConfigHelpers)

set(data_dir ${CMAKE_INSTALL_DATADIR}/urprender)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/urprender)

install(TARGETS urprender)
install(TARGETS urprender_shared EXPORT urprender)
install(DIRECTORY include/urprender TYPE INCLUDE)

install(EXPORT urprender NAMESPACE urprender:: FILE urprenderConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(urprenderConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/urprenderConfigVersion.cmake DESTINATION ${package_dir})

# The .pc file finds the prefix from its own place, so it holds under any --prefix.
file(RELATIVE_PATH pkgconfig_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/urprender.pc.in urprender.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/urprender.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

add_custom_command(OUTPUT scene.schema.json COMMAND urprender schema -o scene.schema.json
                   DEPENDS urprender VERBATIM)
add_custom_target(schema ALL DEPENDS scene.schema.json)
install(FILES ${PROJECT_BINARY_DIR}/scene.schema.json DESTINATION ${data_dir})
install(DIRECTORY scenes DESTINATION ${data_dir} OPTIONAL)

install(DIRECTORY man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 FILES_MATCHING PATTERN *.1)
install(DIRECTORY man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man5 FILES_MATCHING PATTERN *.5)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

# Debian's zsh looks in vendor-completions under /usr, and in site-functions elsewhere.
set(zsh_dir site-functions)
if(CMAKE_INSTALL_PREFIX STREQUAL "/usr" AND EXISTS /etc/debian_version)
  set(zsh_dir vendor-completions)
endif()
install(FILES completions/urprender.bash RENAME urprender
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES completions/urprender.zsh RENAME _urprender
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${zsh_dir})
install(FILES completions/urprender.fish
        DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
