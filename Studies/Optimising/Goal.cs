using System.Text.RegularExpressions;

namespace Ricochet.Studies;

/// <summary>
/// What is wanted of a varied key, or of a column of a sweep: the most or the least, or to keep to a limit.
/// </summary>
/// <param name="Sense">+1 if more is better, and -1 if less is.</param>
/// <param name="Limit">Null for an objective.</param>
internal sealed partial record Goal(Merit Merit, int Sense, double? Limit = null)
{
    public string Name => Merit.Name;

    /// <summary>Which of the variables it is, if it is one.</summary>
    public int? Variable { get; private init; }

    public static Goal Objective(string name, int sense, Variable[] variables, string option)
    {
        string[] keys = [.. variables.Select(variable => variable.Key)];
        Merit[] ofKeys = [.. keys.Select((key, k) => new Merit(
            key, row => row.Values[k] is "" ? null : Estimate.Exact(new Entry(key, row.Values[k], option).Amount())))];
        Merit merit = Merit.Find([.. ofKeys, .. Merit.All(keys, NamedTheory.BuiltInAnd([]))], name, option);
        int index = Array.IndexOf(ofKeys, merit);
        return index < 0 || variables[index].IsNumber
            ? new(merit, sense) { Variable = index < 0 ? null : index }
            : throw new InputException($"{option} {Spelling.Excerpt(name)}: is no number");
    }

    /// <param name="text">Such as inlet_total_pressure_pa&lt;=2000, or total_flux &gt;= 90%.</param>
    public static Goal Requirement(string text, Variable[] variables)
    {
        const string Option = "--require";
        if (Inequality().Match(Entry.Unquote(text)) is not { Success: true } parts)
        {
            throw new InputException($"{Option} {Spelling.Excerpt(text)}: must be NAME<=VALUE or NAME>=VALUE, in "
                + "quotation marks so that the shell leaves the sign alone");
        }

        Entry limit = new(parts.Groups["name"].Value, parts.Groups["limit"].Value, Option);
        Goal goal = Objective(limit.Name, parts.Groups["sign"].Value is "<" or "≤" ? -1 : +1, variables, Option);
        return goal with
        {
            Limit = limit.Text() is [.. var percent, '%']
                ? (limit with { Value = percent }).Number() / 100
                : limit.Number(),
        };
    }

    /// <summary>Its value at the bad end of a share of its bar, with the sign for which more is better.</summary>
    public double? Score(SweepRow row, double shareOfBar = 0) =>
        Merit.Of(row) is var (value, bar) && double.IsFinite(value) ? Sense * value - shareOfBar * (bar ?? 0) : null;

    /// <summary>
    /// How far it is from keeping to its limit across so much of its bar, over the limit's size. A bar that is unknown
    /// proves nothing, unless the user has fixed the mesh and so done without bars.
    /// </summary>
    public double Shortfall(SweepRow row, double shareOfBar = 1)
    {
        bool isUnproved = shareOfBar == 1 && Merit.Of(row)?.Uncertainty is null && row.TotalFluxUncertainty is not null;
        double beyond = Sense * Limit!.Value - Score(row, shareOfBar) ?? double.PositiveInfinity;
        return Math.Max(beyond / (Limit == 0 ? 1 : Math.Abs(Limit.Value)), isUnproved ? double.Epsilon : 0);
    }

    public override string ToString() => Limit is { } limit
        ? Invariant($"{Name} {(Sense > 0 ? ">=" : "<=")} {limit}")
        : $"the {(Sense > 0 ? "most" : "least")} {Name}";

    [GeneratedRegex(@"^(?<name>[^<>=≤≥]+?)\s*(?<sign>[<>≤≥])=?\s*(?<limit>[^<>=]+)$")]
    private static partial Regex Inequality();
}
