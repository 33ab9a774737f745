using Ricochet.Model;
using Ricochet.Solver;

namespace Ricochet.Comparison;

/// <summary>
/// A few of this program's own results for one case. They can show drift, but never that a result is right.
/// </summary>
/// <param name="Origin">The version, revision, mesh and case that gave them.</param>
/// <param name="Values">The results by name.</param>
internal sealed record Baseline(string Origin, IReadOnlyDictionary<string, double> Values)
{
    private static readonly (string Name, Func<FilterComparison, double?> Read)[] Quantities =
    [
        ("total-flux", solved => solved.Total.Solver),
        ("first-branch-flux", solved => solved.Branches[0].Flux.Solver),
        ("last-branch-flux", solved => solved.Branches[^1].Flux.Solver),
        ("centre-speed", solved => Centre(solved)?.Velocity.Length),
        ("centre-pressure", solved => Centre(solved)?.Pressure),
        ("theory-flux", solved => solved.Total.Theory),
    ];

    public static IEnumerable<string> Names => Quantities.Select(quantity => quantity.Name);

    public static Baseline Of(FilterComparison solved) => new(
        $"{solved.Provenance}",
        Quantities.ToDictionary(quantity => quantity.Name, quantity => quantity.Read(solved) ?? double.NaN));

    private static FlowSample? Centre(FilterComparison solved) =>
        solved.Solution.Sample(new Vec2(0.5, solved.Filter.Height / 2));
}

/// <summary>A case's results now, beside those that were stored for it, if any were.</summary>
internal sealed record Drift(string Case, Baseline? Stored, Baseline Current, double Tolerance)
{
    /// <summary>A change smaller than this is rounding, however small the value itself.</summary>
    private const double Floor = 1e-12;

    /// <summary>One for each of <see cref="Baseline.Names"/>. A value that was never stored fails.</summary>
    public IReadOnlyList<Check> Checks => [.. Baseline.Names.Select(CheckOf)];

    private Check CheckOf(string name)
    {
        double now = Current.Values[name];
        if (Stored is null || !Stored.Values.TryGetValue(name, out double then))
        {
            return Check.Relative(name, double.NaN, now, Tolerance)
                with
            { Note = "no baseline is stored; record one with --update-baselines" };
        }

        Check check = Tolerance * Math.Abs(then) > Floor
            ? Check.Relative(name, then, now, Tolerance)
            : Check.Absolute(name, then, now, Floor);
        return check
            with
        { Note = "drift from this program's own earlier result", Source = $"baseline from {Stored.Origin}" };
    }
}
