#include "cli/shell/command.hpp"

int main(int argc, char** argv) { return sinr::run_program(argc, argv); }
