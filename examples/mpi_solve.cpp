// One QAP on every rank of an MPI job, which stop together at the target: mpirun -n 4 ./mpi_solve
#include <iostream>
#include <ridgewalk/parallel/mpi.hpp>
#include <ridgewalk/ridgewalk.hpp>

using namespace ridgewalk;
using namespace std::chrono_literals;

int main(int argc, char** argv) {
    int level = 0, rank = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);

    const auto result = run_on_ranks(solve<QAP>, taillard_qap(50), {.time_limit = 2s, .target = 4'980'000});
    if (rank == 0)
        std::cout << "cost " << result.value << ", stopped by " << to_string(result.stop_reason) << '\n';

    MPI_Finalize();
}
