# A program in C for the lm3s6965evb, a Cortex-M3.
cmake_minimum_required(VERSION 3.16)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(odt-text LANGUAGES C)

set(PULLDOC_FEATURES "odt zip lean words-only" CACHE STRING "")
set(PULLDOC_TARGET thumbv7m-none-eabi CACHE STRING "")
set(PULLDOC_PROFILE small CACHE STRING "")
add_subdirectory(../../c pulldoc)

set(processor -mcpu=cortex-m3 -mthumb)
add_executable(odt-text main.c board.c)
target_compile_options(odt-text PRIVATE ${processor} -Os -ffreestanding -Wall -Wextra -Werror)
target_link_libraries(odt-text PRIVATE pulldoc::pulldoc)
target_link_options(odt-text PRIVATE ${processor} -nostdlib -Wl,--gc-sections,-z,noexecstack
    "-L${CMAKE_CURRENT_SOURCE_DIR}/../memory/lm3s6965evb" "-T${CMAKE_CURRENT_SOURCE_DIR}/link.ld")
