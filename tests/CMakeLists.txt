find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

# Optimising the tests themselves would only lengthen the build.
add_compile_options(-O0)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support_sources EXCLUDE REGEX "_main\\.cpp$")
add_library(vtree_test_support STATIC)
vtree_add_sources(vtree_test_support ${support_sources})
vtree_export_folder(vtree_test_support tests)
target_link_libraries(vtree_test_support PUBLIC vtree_core Qt6::Test rapidcheck fmt::fmt)
target_compile_definitions(vtree_test_support PUBLIC VTREE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    VTREE_BIN_DIR="${PROJECT_BINARY_DIR}/bin")

add_library(vtree_console_main OBJECT support/console_main.cpp)
target_link_libraries(vtree_console_main PUBLIC vtree_test_support)
add_library(vtree_window_main OBJECT support/window_main.cpp)
target_link_libraries(vtree_window_main PUBLIC vtree_test_support Qt6::Widgets)

# Each folder below `area` that holds *_test.cpp files becomes one program, and each such file one CTest test.
# The target `<area>_tests` builds them all, and they carry the area as their label.
function(vtree_test_area area)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LINK;NEEDS")
    string(MAKE_C_IDENTIFIER ${area} label)
    add_custom_target(${label}_tests)
    file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${area}/*_test.cpp)
    foreach(test IN LISTS tests)
        cmake_path(GET test PARENT_PATH folder)
        cmake_path(GET test STEM name)
        string(MAKE_C_IDENTIFIER test_${folder} program)
        if(NOT TARGET ${program})
            file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
            add_executable(${program})
            vtree_add_sources(${program} ${sources})
            set_target_properties(${program} PROPERTIES AUTOMOC ON)
            target_link_libraries(${program} PRIVATE ${arg_LINK})
            add_dependencies(${label}_tests ${program})
            if(arg_NEEDS)
                add_dependencies(${program} ${arg_NEEDS})
            endif()
        endif()
        add_test(NAME ${folder}/${name} COMMAND ${program} ${name})
        set_tests_properties(${folder}/${name} PROPERTIES LABELS ${label} TIMEOUT 600
            ENVIRONMENT QT_QPA_PLATFORM=offscreen)
    endforeach()
endfunction()

vtree_test_area(core LINK vtree_console_main)
vtree_test_area(widgets LINK vtree_window_main vtree_widgets)
vtree_test_area(app/io LINK vtree_console_main vtree_io)
vtree_test_area(app/cli LINK vtree_console_main vtree_io NEEDS vtree)
vtree_test_area(app/workers LINK vtree_console_main vtree_workers)
vtree_test_area(app/ide LINK vtree_window_main vtree_ide NEEDS vtree-ide)
target_sources(test_app_ide_random PRIVATE app/ide/window/ide_driver.cpp)
# One long test function, for which Qt Test's five minutes are too few on a busy computer.
set_tests_properties(app/ide/random/random_window_test PROPERTIES TIMEOUT 1200
    ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QTEST_FUNCTION_TIMEOUT=1200000")

# Every assembly loads its main file through this function, so a test can tell on which thread it happens.
target_link_options(test_app_ide_window PRIVATE
    LINKER:--wrap=_ZNK2vt12SourceLoader4loadERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE)

add_subdirectory(bench)
add_subdirectory(fuzz)
