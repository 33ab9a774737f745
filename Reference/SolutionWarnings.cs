namespace Ricochet.Reference;

/// <summary>What a user should know before trusting a solved flow.</summary>
internal static class SolutionWarnings
{
    /// <summary>A flux that moved by this share since the mesh before is still far from its limit.</summary>
    private const double LargestChange = 0.05;

    public static IEnumerable<string> Of(ReferenceSolution solution)
    {
        foreach (string warning in Turbulence.Warnings(solution.Filter))
        {
            yield return warning;
        }

        if (solution.Filter.Parameters.BranchOutline is { } drawing)
        {
            foreach (string doubt in Placing.Notes(solution.Filter)
                .Concat(DrawingDoubts.Of(drawing, solution.Settings.Accuracy)))
            {
                yield return doubt;
            }
        }

        if (solution.Settings.Level == solution.Level && WhyUnresolved(solution) is { } reason)
        {
            yield return $"the fixed mesh of level {solution.Level} does not resolve this flow, so its results may be "
                + $"far out: {reason}. Leave out level, and give an accuracy";
        }

        if (solution.BackflowAt(BoundaryKind.Outlet) is > 0 and var backflow)
        {
            yield return Invariant($"a flux of {backflow:G2} flows back in through the outlet, as if from a ")
                + "still tank at the outlet's pressure; what lies beyond a real outlet would matter";
        }

        if (solution is { IsSteady: true, Flow.Mesh.Layout.CutFrom: not null })
        {
            yield return "this flow was reached from slower ones, and may not be the only steady one: an eddy in a "
                + "mouth can have two shapes, which can move the results by more than their bars";
        }

        if (solution.Flow.Unsteadiness is { } varies)
        {
            yield return Invariant($"no steady flow was found, so this is a mean over time: the total flux fluctuates ")
                + Invariant($"by {varies.Flux:G2}, and the velocity by {100 * varies.Velocity:G2} %");
        }

        if (!solution.MeetsAccuracy)
        {
            yield return $"this is short of the wanted accuracy: {solution.Progress}, on level {solution.Level}";
        }
    }

    /// <summary>The first test is that by which continuation cuts its blocks.</summary>
    private static string? WhyUnresolved(ReferenceSolution solution)
    {
        Flow flow = solution.Flow;
        if (Resolution.Excess(flow.Mesh, flow.State.Omega, 1 / solution.Filter.Reynolds) is > 1 and var excess)
        {
            return Invariant($"its cells miss {excess:0.#} times as much vorticity as viscosity can damp");
        }

        double? change = solution.Coarser?.Outflow(BoundaryKind.BranchEnd) / solution.TotalFlux - 1;
        return change is { } moved && Math.Abs(moved) > LargestChange
            ? Invariant($"the flux moved by {100 * Math.Abs(moved):F0} % since level {solution.Coarser!.Mesh.Level}")
            : null;
    }
}
