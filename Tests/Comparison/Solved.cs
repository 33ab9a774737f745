namespace Ricochet.Tests;

/// <summary>Solved filters for the tests of comparisons and their reports.</summary>
internal static class Solved
{
    private static readonly Lazy<FilterComparison> PaperCase = new(() => Compare(FilterCase.Paper));

    /// <summary>The paper's case at the default accuracy, solved once.</summary>
    public static FilterComparison Paper => PaperCase.Value;

    /// <summary>Four slender branches, which are quick to solve.</summary>
    public static FilterParameters Small =>
        new() { BranchCount = 4, Delta = 0.05, Lambda = 0.15, Reynolds = 500, OutletPressure = 4 };

    public static FilterComparison OnCoarsestMesh(FilterParameters parameters) =>
        Compare(new FilterCase("small", new Filter(parameters), new SolverSettings { Level = 1 }));

    /// <summary>On the fewest meshes that give an uncertainty.</summary>
    public static FilterComparison Roughly(FilterParameters parameters) =>
        Compare(new FilterCase("small", new Filter(parameters), new SolverSettings { Accuracy = 0.1 }));

    private static FilterComparison Compare(FilterCase filterCase) =>
        new FilterComparison(filterCase, ReferenceSolution.Solve(filterCase.Filter, filterCase.Settings));
}
