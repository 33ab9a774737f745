using Ricochet.Model;
using static System.FormattableString;

namespace Ricochet.Asymptotics;

/// <summary>The assumptions of the leading-order theory, each with the point at which a filter has left it.</summary>
internal static class Regime
{
    private const int FewestBranches = 10;
    private const double LeastSlenderness = 10;
    private const double MostOpenFloor = 0.25;

    /// <summary>The largest share of the outlet pressure that a neglected dynamic head may reach.</summary>
    private const double MostNeglectedHead = 0.05;

    /// <summary>One line for each assumption that the filter breaks.</summary>
    public static IEnumerable<string> Warnings(Filter filter, IReadOnlyList<double> branchFlux) =>
        OfChannel(filter, branchFlux.Sum()).Concat(OfBranches(filter, branchFlux))
            .Select(broken => "the leading-order theory assumes " + broken);

    private static IEnumerable<string> OfChannel(Filter filter, double totalFlux)
    {
        double epsilon = filter.Epsilon;
        if (filter.Branches.Count < FewestBranches)
        {
            yield return Invariant($"many branches (epsilon << 1), but epsilon = {epsilon:G3}");
        }

        if (filter.Height < epsilon)
        {
            yield return Invariant(
                $"a channel much taller than the branch spacing, but gamma / epsilon = {filter.Height / epsilon:G3}");
        }

        double layers = epsilon * Math.Sqrt(filter.Reynolds);
        if (layers < 1)
        {
            yield return "viscous layers thinner than the branch spacing (epsilon sqrt(Re) >> 1), "
                + Invariant($"but epsilon sqrt(Re) = {layers:G3}");
        }

        if (filter.Parameters.Walls == Walls.NoSlip)
        {
            yield return "an inviscid channel, so its velocity is wrong in the boundary layers of no-slip walls";
        }

        if (totalFlux >= 1)
        {
            yield return Invariant(
                $"that water reaches the outlet, but its branches take {totalFlux:G3} of the inflow");
        }

        // Bernoulli: the pressure recovers as the speed falls from 1 / gamma to (1 - Q) / gamma.
        double left = Math.Max(0, 1 - totalFlux);
        double recovery = HeadShare(filter, 1 / filter.Height) - HeadShare(filter, left / filter.Height);
        if (recovery > MostNeglectedHead)
        {
            yield return "a uniform channel pressure, "
                + Invariant($"but it recovers by {100 * recovery:F0} % of the outlet pressure along the channel");
        }
    }

    private static IEnumerable<string> OfBranches(Filter filter, IReadOnlyList<double> branchFlux)
    {
        IReadOnlyList<Branch> branches = filter.Branches;
        double open = filter.Outlines.Max(o => o.Downstream.LipStart.X - o.Upstream.LipStart.X) / filter.Epsilon;
        if (open > MostOpenFloor)
        {
            yield return Invariant($"holes small enough to be point sinks, but one spans {open:G3} of the spacing");
        }

        double slenderness = branches.Min(b => b.Length / (b.Width * Math.Max(1, b.Taper)));
        if (slenderness < LeastSlenderness)
        {
            yield return Invariant($"long, thin branches, but one is only {slenderness:G3} widths long");
        }

        double fastest = branches.Zip(branchFlux, (b, flux) => flux / (b.Width * Math.Min(1, b.Taper))).Max();
        double head = HeadShare(filter, fastest);
        if (head > MostNeglectedHead)
        {
            yield return "branch flow without inertia, "
                + Invariant($"but its dynamic head reaches {100 * head:F0} % of the outlet pressure");
        }
    }

    /// <summary>The dynamic head of a speed, over the outlet pressure.</summary>
    private static double HeadShare(Filter filter, double speed) =>
        Math.Pow(filter.Epsilon * speed, 2) / (2 * filter.OutletPressure);
}
