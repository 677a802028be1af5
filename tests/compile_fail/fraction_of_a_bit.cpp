// expect: ridgewalk: the number of bits must be a whole number from 1 to 2^36
#include <ridgewalk/memory/triple_hash.hpp>

using namespace ridgewalk;

TripleHashMemory<0.5> memory;
