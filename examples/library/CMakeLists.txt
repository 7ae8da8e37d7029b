cmake_minimum_required(VERSION 3.25)
project(schedule LANGUAGES CXX)

find_package(sinrsched 1 REQUIRED)
add_executable(schedule schedule.cpp)
target_link_libraries(schedule PRIVATE sinrsched::sinrsched)
