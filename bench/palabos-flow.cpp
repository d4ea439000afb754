// palabos-flow RAW X Y Z: flow along x through a scan, by Palabos's lattice Boltzmann method
// (D3Q19, BGK with a relaxation time of 1). RAW holds one byte a voxel, x fastest, and 0 for solid.
// The sides are walls, and the pressure is held on the first and the last slice.
//
// Prints the processor seconds and the steps after which the permeability stayed within 0.2% of its
// last value, and that value in voxels². Finding out that it has settled is not counted. A last 0
// says that it had not settled in ten minutes, so that the time is a lower bound.
#include "palabos3D.h"

// Not palabos3D.hh, since its grid refinement no longer compiles.
#include "atomicBlock/headers3D.hh"
#include "basicDynamics/headers3D.hh"
#include "boundaryCondition/headers3D.hh"
#include "coProcessors/headers3D.hh"
#include "core/headers3D.hh"
#include "dataProcessors/headers3D.hh"
#include "finiteDifference/headers3D.hh"
#include "latticeBoltzmann/headers3D.hh"
#include "multiBlock/headers3D.hh"
#include "parallelism/headers3D.hh"

#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <iterator>
#include <memory>
#include <vector>

using namespace plb;
using descriptors::D3Q19Descriptor;
using Lattice = MultiBlockLattice3D<double, D3Q19Descriptor>;

namespace
{

constexpr double viscosity = 1.0 / 6;
constexpr double density_drop = 1e-4;
constexpr double tolerance = 0.002;
constexpr double most_seconds = 600;
constexpr int steps_a_sample = 50;

// Lattice coordinates: a wall lies at y = 0 and at z = 0.
struct Scan {
    plint nx, ny, nz;
    std::vector<char> values;

    bool is_pore(plint x, plint y, plint z) const
    {
        return x >= 0 && x < nx && y >= 1 && y <= ny && z >= 1 && z <= nz &&
               values[((z - 1) * ny + y - 1) * nx + x];
    }

    bool is_near_pore(plint x, plint y, plint z) const
    {
        for (int i = 0; i < 27; i++)
            if (is_pore(x + i % 3 - 1, y + i / 3 % 3 - 1, z + i / 9 - 1))
                return true;
        return false;
    }
};

enum Kind {
    FLUID,
    WALL,
    DEEP_SOLID
};

void set_up(Lattice &lattice, const Scan &scan)
{
    MultiScalarField3D<int> kind(lattice);
    setToFunction(kind, kind.getBoundingBox(), [&scan](plint x, plint y, plint z) -> int {
        return scan.is_pore(x, y, z) ? FLUID : scan.is_near_pore(x, y, z) ? WALL : DEEP_SOLID;
    });
    const Box3D inlet(0, 0, 1, scan.ny, 1, scan.nz);
    const Box3D outlet = inlet.shift(scan.nx - 1, 0, 0);
    const std::unique_ptr<OnLatticeBoundaryCondition3D<double, D3Q19Descriptor>> ends(
        createLocalBoundaryCondition3D<double, D3Q19Descriptor>());
    ends->addPressureBoundary0N(inlet, lattice);
    ends->addPressureBoundary0P(outlet, lattice);
    setBoundaryDensity(lattice, inlet, 1.0);
    setBoundaryDensity(lattice, outlet, 1 - density_drop);
    defineDynamics(lattice, kind, new BounceBack<double, D3Q19Descriptor>, WALL);
    defineDynamics(lattice, kind, new NoDynamics<double, D3Q19Descriptor>, DEEP_SOLID);
    initializeAtEquilibrium(lattice, lattice.getBoundingBox(),
                            [&scan](plint x, plint, plint, double &density, Array<double, 3> &u) {
                                density = 1 - density_drop * x / (scan.nx - 1);
                                u.resetToZero();
                            });
    lattice.toggleInternalStatistics(false);
    lattice.initialize();
}

double find_permeability(Lattice &lattice, const Scan &scan)
{
    const Box3D box(0, scan.nx - 1, 1, scan.ny, 1, scan.nz);
    const double velocity = computeAverage(*computeVelocityComponent(lattice, box, 0));
    return velocity * viscosity * (scan.nx - 1) / (density_drop / 3);
}

double processor_seconds()
{
    return double(std::clock()) / CLOCKS_PER_SEC;
}

struct Sample {
    double seconds, permeability;
};

// The first sample from which all stay this near to the last.
size_t first_settled(const std::vector<Sample> &samples, double within)
{
    size_t first = samples.size() - 1;
    while (first > 0 &&
           std::abs(samples[first - 1].permeability / samples.back().permeability - 1) <= within)
        first--;
    return first;
}

} // namespace

int main(int argc, char **argv)
{
    plbInit(&argc, &argv);
    if (argc != 5)
        return 2;
    std::ifstream file(argv[1], std::ios::binary);
    const Scan scan{std::stol(argv[2]),
                    std::stol(argv[3]),
                    std::stol(argv[4]),
                    {std::istreambuf_iterator<char>(file), {}}};
    if (plint(scan.values.size()) != scan.nx * scan.ny * scan.nz)
        return 1;

    Lattice lattice(scan.nx, scan.ny + 2, scan.nz + 2, new BGKdynamics<double, D3Q19Descriptor>(1));
    set_up(lattice, scan);
    std::vector<Sample> samples;
    double seconds = processor_seconds();
    bool has_settled = false;
    while (!has_settled && seconds < most_seconds) {
        const double start = processor_seconds();
        for (int step = 0; step < steps_a_sample; step++)
            lattice.collideAndStream();
        seconds += processor_seconds() - start;
        samples.push_back({seconds, find_permeability(lattice, scan)});
        if (!std::isfinite(samples.back().permeability))
            return 1;
        has_settled =
            samples.size() >= 8 && first_settled(samples, tolerance / 2) <= samples.size() * 3 / 4;
    }

    const size_t settled = first_settled(samples, tolerance);
    std::printf("%g %zu %g %d\n", samples[settled].seconds, (settled + 1) * steps_a_sample,
                samples.back().permeability, has_settled);
}
