#include "workshop.hpp"

ridgewalk::QAP workshop() {
    return ridgewalk::QAP({{0, 5, 2}, {5, 0, 3}, {2, 3, 0}}, {{0, 1, 2}, {1, 0, 1}, {2, 1, 0}});
}
