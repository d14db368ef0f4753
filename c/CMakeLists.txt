# add_subdirectory(path/to/pulldoc/c pulldoc)
# target_link_libraries(your_program PRIVATE pulldoc::pulldoc)
cmake_minimum_required(VERSION 3.16)
project(pulldoc LANGUAGES NONE)

set(PULLDOC_FEATURES "odt kword abiword sdl sdxml zip gzip tar lzw dtd encodings symbols layout fidelity fast"
    CACHE STRING "The formats, containers and other features to build")
set(PULLDOC_TARGET "" CACHE STRING "Rust's name for the target, such as thumbv7m-none-eabi; empty for this machine")
set(PULLDOC_PROFILE "release" CACHE STRING "release for speed, or small for size")
set(PULLDOC_CARGO_FLAGS "" CACHE STRING "Further arguments to cargo build, as a list")
find_program(PULLDOC_CARGO cargo)
if(NOT PULLDOC_CARGO)
    message(FATAL_ERROR "pulldoc needs cargo: put it on the path, or set PULLDOC_CARGO")
endif()

set(target_folder "${CMAKE_CURRENT_BINARY_DIR}/cargo")
set(library "${target_folder}/${PULLDOC_TARGET}/${PULLDOC_PROFILE}/libpulldoc_c.a")
set(arguments --locked --profile ${PULLDOC_PROFILE} "--features=${PULLDOC_FEATURES}" --target-dir "${target_folder}")
if(PULLDOC_TARGET)
    list(APPEND arguments --target ${PULLDOC_TARGET})
endif()

# Cargo knows what is stale, so it always runs.
add_custom_target(pulldoc_build
    COMMAND "${PULLDOC_CARGO}" build ${arguments} ${PULLDOC_CARGO_FLAGS}
    BYPRODUCTS "${library}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    VERBATIM)

add_library(pulldoc::pulldoc STATIC IMPORTED GLOBAL)
set_target_properties(pulldoc::pulldoc PROPERTIES
    IMPORTED_LOCATION "${library}"
    INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include")
add_dependencies(pulldoc::pulldoc pulldoc_build)
