// The `main` of the tests, for an installation of Catch2 2 that comes without one.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
