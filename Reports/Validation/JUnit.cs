using System.Xml.Linq;

namespace Ricochet.Reports;

/// <summary>A run as JUnit XML, for a CI server: a test suite for each case and a test for each check.</summary>
internal static class JUnit
{
    public static string Of(CheckRun run) => "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
        + new XElement("testsuites", Text("name", run.Name), Counts(run.Findings), run.Cases.Select(Suite)).ToString()
            .ReplaceLineEndings("\n") + "\n";

    private static XElement Suite(CheckedCase checkedCase) => new(
        "testsuite",
        Text("name", checkedCase.Name),
        Counts(checkedCase.Findings),
        new XElement(
            "properties",
            Property("version", Provenance.Version),
            Property("revision", Provenance.Revision),
            Property("case", checkedCase.Name),
            Property("mesh", checkedCase.Provenance.Mesh)),
        from found in checkedCase.Findings
        from check in found.Checks
        select new XElement(
            "testcase", Text("classname", checkedCase.Name), Text("name", check.Name),
            Time(found.Duration.TotalSeconds / found.Checks.Count), Outcome(check, found)));

    /// <summary>An inconclusive check is a failure, since a server would count a skipped one as no obstacle.</summary>
    private static XElement? Outcome(Check check, Findings found) => check.Passed
        ? null
        : new(found.Converged ? "failure" : "error", Text("type", CheckTable.Word(check.Verdict)),
            Text("message", CheckTable.Complaint(check)));

    private static XAttribute[] Counts(IEnumerable<Findings> findings) =>
    [
        new("tests", findings.Sum(found => found.Checks.Count)),
        new("failures",
            findings.Where(found => found.Converged).Sum(found => found.Checks.Count(check => !check.Passed))),
        new("errors", findings.Count(found => !found.Converged)),
        Time(findings.Sum(found => found.Duration.TotalSeconds)),
    ];

    private static XAttribute Time(double seconds) => new("time", Cell.Number(seconds, "F3").Text);

    private static XElement Property(string name, string value) =>
        new("property", Text("name", name), Text("value", value));

    private static XAttribute Text(string name, string value) => new(name, Escape.Line(value));
}
