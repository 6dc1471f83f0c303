// The SSL compiler.
#include "triad/driver/compiler.hpp"

int main(int argc, char** argv) {
    return triad::driver::runCompiler("sslc", argc, argv);
}
