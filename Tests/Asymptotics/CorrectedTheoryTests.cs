namespace Ricochet.Tests;

public class CorrectedTheoryTests
{
    private static readonly FilterParameters Paper = new();

    /// <summary>From FreeFEM 4.11, with Taylor-Hood elements on meshes graded to the mouth corners.</summary>
    public static TheoryData<FilterParameters, double> FreeFem => new()
    {
        { Paper, 0.315336 },
        { Paper with { BranchCount = 5 }, 0.194399 },
        { Paper with { BranchCount = 10 }, 0.265815 },
        { Paper with { BranchCount = 50 }, 0.327207 },
        { Paper with { BranchCount = 100 }, 0.331120 },
        { Paper with { Angle = -30 }, 0.314534 },
        { Paper with { Angle = 30 }, 0.318237 },
        { Paper with { Angle = 60 }, 0.324862 },
        { Paper with { Angle = 75 }, 0.337115 },
        { Paper with { Angle = 30, Keep = Keep.Hole }, 0.210137 },
        { Paper with { Angle = 60, Keep = Keep.Hole }, 0.041854 },
        { Paper with { OutletPressure = 0.424 }, 0.333638 },
        { Paper with { Taper = 1.5 }, 0.548363 },
        { Paper with { Reynolds = 10_000, Delta = 0.05, Lambda = 0.125 }, 0.291209 },
        {
            new()
            {
                BranchCount = 12, Reynolds = 150, OutletPressure = 0.8, Delta = 0.18, Lambda = 0.06, Angle = 50,
                Keep = Keep.Hole, Taper = 1.3,
            },
            0.36124
        },
    };

    public static TheoryData<FilterParameters, string> Outsiders => new()
    {
        { Paper with { Walls = Walls.NoSlip }, "no-slip walls" },
        { Paper with { MouthRadius = 0.001 }, "rounded mouths" },
        { Paper with { BranchCount = 2 }, "numbers of branches" },
        { Paper with { Reynolds = 10 }, "Reynolds numbers down to 50" },
        { Paper with { Gamma = 0.04 }, "channel heights" },
        { Paper with { OutletPressure = 1 }, "total fluxes" },
        { Paper with { Reynolds = 1e5, Delta = 0.03 }, "branch Reynolds numbers" },
        { Paper with { Lambda = 0.01, OutletPressure = 0.04 }, "branch lengths" },
        { Paper with { Taper = 0.3 }, "tapers" },
        { Paper with { Delta = 0.7, Lambda = 30 }, "holes" },
        { Paper with { BranchCount = 5, Reynolds = 1e4, Delta = 0.2, Lambda = 2 }, "cross-flow Reynolds" },
    };

    [Theory]
    [MemberData(nameof(FreeFem))]
    public void TotalFluxIsWithinHalfAPerCentOfFreeFem(FilterParameters parameters, double expected)
    {
        var theory = new CorrectedTheory(new Filter(parameters));
        Assert.Equal(expected, theory.TotalFlux, 0.005 * expected);
        Assert.Empty(theory.Warnings);
    }

    [Fact]
    public void BranchFluxRisesDownstreamAsInFreeFem()
    {
        // FreeFEM's first and last branches on the paper's case.
        const double Rise = 0.0126443 / 0.0125811 - 1;
        IReadOnlyList<double> flux = new CorrectedTheory(new Filter(Paper)).BranchFlux;
        Assert.Equal(Rise, flux[^1] / flux[0] - 1, 0.05 * Rise);
    }

    [Fact]
    public void AMirrorImageCarriesTheSameFluxInCreepingFlowWithNoStream()
    {
        static double Flux(double angle) => new CorrectedTheory(new Filter(
            Paper with { Angle = angle, Gamma = 100, Lambda = 0.02, Reynolds = 1, OutletPressure = 80 })).TotalFlux;
        Assert.Equal(1, Flux(-50) / Flux(50), 1e-3);
    }

    [Fact]
    public void BecomesTheLeadingOrderAsBranchesMultiply()
    {
        var filter = new Filter(Paper with { BranchCount = 5000 });
        Assert.Equal(1.0 / 3, new CorrectedTheory(filter).TotalFlux, 1e-4);
    }

    [Fact]
    public void CausesAddUpToTheDifferenceBetweenTheTheories()
    {
        var filter = new Filter(Paper with { BranchCount = 10, Angle = -40, Taper = 1.3 });
        var theory = new CorrectedTheory(filter);
        double difference = new LeadingOrderTheory(filter).TotalFlux - theory.TotalFlux;
        Assert.Equal(difference, Enum.GetValues<Cause>().Sum(theory.FluxLostTo), 1e-9);
    }

    [Fact]
    public void EqualSinksInAnEvenRowLeaveTheMeanSpeedAtEachMouth()
    {
        var channel = new PotentialChannel(new Filter(Paper with { BranchCount = 5 }));
        double[] speeds = channel.MouthSpeeds([0.1, 0.1, 0.1, 0.1, 0.1]);
        Assert.All(speeds.Index(), mouth => Assert.Equal((1 - 0.1 * (mouth.Index + 0.5)) / 0.5, mouth.Item, 1e-12));
    }

    [Fact]
    public void ManySinksGiveTheOuterSolutionsHeadAtTheOutlet()
    {
        // u = (1 - Q) / gamma and v = -Q (1 - y / gamma), whose mean square is Q^2 / 3.
        var channel = new PotentialChannel(new Filter(Paper with { BranchCount = 400 }));
        double head = channel.OutletHead([.. Enumerable.Repeat(0.001, 400)]);
        Assert.Equal((1.2 * 1.2 + 0.4 * 0.4 / 3) / 2, head, 2e-4);
    }

    [Theory]
    [MemberData(nameof(Outsiders))]
    public void WarnsOutsideItsRange(FilterParameters parameters, string fragment) => Assert.Contains(
        new CorrectedTheory(new Filter(parameters)).Warnings,
        warning => warning.Contains(fragment, StringComparison.Ordinal));

    [Fact]
    public void AnswersEveryValidFilterWithFiniteFluxes()
    {
        var random = new Random(7);
        double LogUniform(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        for (int valid = 0; valid < 300;)
        {
            Filter filter;
            try
            {
                filter = new(new()
                {
                    BranchCount = (int)LogUniform(1, 12),
                    Reynolds = LogUniform(1e-6, 1e9),
                    OutletPressure = LogUniform(1e-12, 1e12),
                    Delta = LogUniform(1e-3, 1),
                    Lambda = LogUniform(1e-4, 100),
                    Gamma = LogUniform(1e-3, 100),
                    Angle = 150 * random.NextDouble() - 75,
                    Taper = LogUniform(0.05, 20),
                });
            }
            catch (InputException)
            {
                continue;
            }

            valid++;
            Assert.All(new CorrectedTheory(filter).BranchFlux, flux => Assert.InRange(flux, 0, double.MaxValue));
        }
    }
}
