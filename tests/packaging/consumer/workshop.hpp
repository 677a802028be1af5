// A problem that one source file of the consumer builds and the other solves.
#pragma once

#include <ridgewalk/problems/qap.hpp>

/// Three machines in a row of three places. The least cost is 24.
ridgewalk::QAP workshop();
