namespace Ricochet.Comparison;

internal enum Verdict
{
    Pass,

    /// <summary>The error bar straddles the limit. This does not count as passing.</summary>
    Inconclusive,

    Fail,
}

/// <summary>How the value found has to stand to the value expected.</summary>
internal enum Criterion
{
    /// <summary>Within the tolerance of it.</summary>
    Absolute,

    /// <summary>Within the tolerance times its size.</summary>
    Relative,

    AtMost,

    AtLeast,
}

/// <summary>
/// One number held against what it should be. The verdict follows from the numbers and cannot be set.
/// </summary>
/// <param name="Name">Lower-case words joined by hyphens, after the names of its groups: paper/total-flux.</param>
/// <param name="Criterion">How the two values are compared.</param>
/// <param name="Expected">The right value, or the bound.</param>
/// <param name="Found">What was measured.</param>
/// <param name="Tolerance">The largest <see cref="Error"/> allowed; zero for a bound.</param>
/// <param name="Uncertainty">The error bar on found minus expected, in their units.</param>
internal sealed record Check(
    string Name, Criterion Criterion, double Expected, double Found, double Tolerance, double Uncertainty)
{
    /// <summary>An uncertainty that is not known. It leaves any check inconclusive.</summary>
    public const double Unknown = double.PositiveInfinity;

    /// <summary>
    /// Whether the expected value came with no uncertainty. The tolerance alone then decides, as its author asked, and
    /// reports say that the uncertainty is not stated.
    /// </summary>
    public bool IsUncertaintyUnstated { get; init; }

    /// <summary>What is measured, in a sentence; for a check that could not be made, why not.</summary>
    public string Note { get; init; } = "";

    /// <summary>Where the expected value comes from.</summary>
    public string Source { get; init; } = "";

    /// <summary>Whether it passes by showing a claim to be false, which a report must say in so many words.</summary>
    public bool IsRefutation { get; private init; }

    /// <summary>The distance from the expected value, relative if the criterion is. Negative inside a bound.</summary>
    public double Error => Criterion switch
    {
        Criterion.AtMost => Found - Expected,
        Criterion.AtLeast => Expected - Found,
        _ => Math.Abs(Found - Expected) / Scale,
    };

    /// <summary>The uncertainty in the units of the error.</summary>
    public double Doubt => Math.Abs(Uncertainty) / Scale;

    public Verdict Verdict =>
        !double.IsFinite(Error) || Error - Doubt > Tolerance ? Verdict.Fail
        : Error + Doubt <= Tolerance ? Verdict.Pass
        : Verdict.Inconclusive;

    public bool Passed => Verdict == Verdict.Pass;

    public bool IsBound => Criterion is Criterion.AtMost or Criterion.AtLeast;

    private double Scale => Criterion == Criterion.Relative ? Math.Abs(Expected) : 1;

    public static Check Absolute(
        string name, double expected, double found, double tolerance, double uncertainty = 0) =>
        new(name, Criterion.Absolute, expected, found, tolerance, uncertainty);

    public static Check Relative(
        string name, double expected, double found, double tolerance, double uncertainty = 0) =>
        new(name, Criterion.Relative, expected, found, tolerance, uncertainty);

    public static Check AtMost(string name, double bound, double found, double uncertainty = 0) =>
        new(name, Criterion.AtMost, bound, found, 0, uncertainty);

    public static Check AtLeast(string name, double bound, double found, double uncertainty = 0) =>
        new(name, Criterion.AtLeast, bound, found, 0, uncertainty);

    /// <summary>A check that fails because there was nothing to measure.</summary>
    public static Check Unmeasured(string name, string reason) =>
        Absolute(name, double.NaN, double.NaN, 0) with { Note = reason };

    /// <summary>Of several checks of one thing, that which comes nearest to failing, or fails by the most.</summary>
    public static Check Worst(IEnumerable<Check> checks) =>
        checks.MaxBy(check => (check.Verdict, check.Error + check.Doubt))!;

    /// <summary>The check that this one fails across its whole uncertainty. A NaN refutes nothing.</summary>
    public Check Refutation()
    {
        Check opposite = Criterion switch
        {
            Criterion.AtMost => AtLeast(Name, Expected, Found, Uncertainty),
            Criterion.AtLeast => AtMost(Name, Expected, Found, Uncertainty),
            _ => AtLeast(Name, Tolerance, Error, Doubt),
        };
        return opposite with { Name = $"{Name}/refuted", Note = Note, Source = Source, IsRefutation = true };
    }

    /// <summary>The same check as a member of a group.</summary>
    public Check In(string group) => this with { Name = $"{group}/{Name}" };
}
