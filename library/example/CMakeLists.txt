# A project of its own: copy this folder anywhere, and build it against an installed shaftflex.
cmake_minimum_required(VERSION 3.16)
project(bore LANGUAGES CXX)

find_package(shaftflex 0.2 REQUIRED)
add_executable(bore bore.cpp)
target_link_libraries(bore PRIVATE shaftflex::shaftflex)
