cmake_minimum_required(VERSION 3.25)
project(starter LANGUAGES CXX)

find_package(trackbench 2.0 REQUIRED)
add_executable(starter starter.cpp)
target_link_libraries(starter PRIVATE trackbench::trackbench)
