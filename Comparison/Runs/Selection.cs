using System.IO.Enumeration;

namespace Ricochet.Comparison;

/// <summary>
/// Checks chosen by name. A pattern is one or more consecutive parts of a name, in any letter case, in which * stands
/// for any text: paper, probes, paper/probes/u and */total-* all choose. No pattern at all chooses everything.
/// </summary>
internal sealed class Selection(params IReadOnlyList<string> patterns)
{
    public static Selection All { get; } = new();

    public bool Keeps(Check check) => patterns is [] || patterns.Any(pattern => Matches(pattern, check.Name));

    /// <summary>Whether a measurement has to be made. The names of its checks are known only afterwards.</summary>
    public bool Needs(string group) => patterns is [] || patterns.Any(pattern => Reaches(pattern, group));

    /// <summary>Refuses, before any work, a pattern that chooses nothing, lest a misspelling pass.</summary>
    public void RequireAmong(IReadOnlyList<string> groups) => Require(groups, Reaches);

    /// <summary>The same after the work, for a pattern that goes on to name a single check.</summary>
    public CheckRun RequireAmong(CheckRun run)
    {
        if (run.Passed)
        {
            Require([.. run.Checks.Select(check => check.Name)], Matches);
        }

        return run;
    }

    private void Require(IReadOnlyList<string> names, Func<string, string, bool> chooses)
    {
        if (patterns.FirstOrDefault(pattern => !names.Any(name => chooses(pattern, name))) is { } idle)
        {
            throw new InputException(
                $"no check is named {idle}{(names is [] ? "" : $"; choose from {string.Join(", ", names)}")}");
        }
    }

    private static bool Matches(string pattern, string name) => Overlaps(pattern, name, overhang: 0);

    private static bool Reaches(string pattern, string group) => Overlaps(pattern, group, overhang: 1);

    private static bool Overlaps(string pattern, string name, int overhang)
    {
        string[] wanted = pattern.Trim().TrimEnd('/').Split('/'), parts = name.Split('/');
        return Enumerable.Range(0, parts.Length).Any(start => start + wanted.Length <= parts.Length + overhang
            && wanted.Zip(parts.Skip(start))
                .All(pair => FileSystemName.MatchesSimpleExpression(pair.First, pair.Second)));
    }
}
