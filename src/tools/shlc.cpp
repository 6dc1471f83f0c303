// The shla compiler.
#include "common/compiler_main.hpp"

int main(int argc, char** argv) {
    return triad::tools::compilerMain("shlc", argc, argv);
}
