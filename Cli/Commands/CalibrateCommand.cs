using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Comparison;
using Ricochet.Reports;

namespace Ricochet.Cli;

internal sealed class CalibrateCommand : ToolCommand
{
    private const int MostCases = 10_000;

    private readonly Option<bool> _judge = new("--judge")
    {
        Description = "Fit nothing; measure the theory's error on a sample that played no part in its fit",
    };

    private readonly Option<string> _count = new("--count")
    {
        HelpName = "N",
        Description = $"The cases in the sample [default: {Calibration.Count} to fit, {Judgement.Count} to judge]",
    };

    private readonly Option<string> _seed = new("--seed")
    {
        HelpName = "N",
        Description = $"Draws another sample [default: {Calibration.Seed} to fit, {Judgement.Seed} to judge]",
    };

    public CalibrateCommand()
        : base("calibrate", "Fit the corrected theory to the solver, or judge it. Takes minutes.", "calibrate --judge")
    {
        Add(_judge);
        Add(_count);
        Add(_seed);
    }

    public override ExitCode Run(Invocation invocation)
    {
        if (invocation.Overrides.Entries is [var entry, ..])
        {
            throw entry.Error("calibrate draws its own cases");
        }

        bool judges = invocation.Value(_judge);
        int cases = invocation.EntryOf(_count)?.Whole(1, MostCases) ?? (judges ? Judgement.Count : Calibration.Count);
        int start = invocation.EntryOf(_seed)?.Whole(0, int.MaxValue) ?? (judges ? Judgement.Seed : Calibration.Seed);
        var provenance = new Provenance($"{cases} random filters from seed {start}", "each case's own");
        invocation.Output.RequireWritable(judges
            ? ["calibrate-cases.csv", "calibrate-errors.csv"]
            : ["calibrate-junction-law.csv", "calibrate-measurements.csv"]);
        JsonObject document = new()
        {
            ["version"] = Provenance.Version,
            ["revision"] = Provenance.Revision,
            ["seed"] = start,
        };
        var (checks, tables) = judges ? Judge(invocation, start, cases, document) : Fit(invocation, start, cases);

        Artifact[] files =
            [.. tables.Select(table => Artifact.Text($"{Name}-{table.Name}.csv", table.ToCsv(provenance)))];
        invocation.Output.Write(files);
        invocation.Print(CheckTable.Of(checks));
        invocation.Print(
            $"Wrote {string.Join(", ", files.Select(file => file.RelativePath))} to {invocation.Output.Root}");
        bool passed = checks.All(check => check.Passed);
        document["passed"] = passed;
        document["checks"] = new JsonArray([.. checks.Select(check =>
            new JsonObject { ["name"] = check.Name, ["value"] = check.Found, ["passed"] = check.Passed })]);
        invocation.PrintJson(document);
        return passed ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static (IReadOnlyList<Check>, Table[]) Fit(Invocation invocation, int seed, int count)
    {
        var fit = Calibration.Run(seed, count, invocation.Context);
        int used = fit.Cases.Count(JunctionFit.IsUsable), failed = fit.Cases.Count(one => one.Failure is not null);
        invocation.Print($"Fitted to {used} of {count} filters. Left out: {failed} that the solver failed on, "
            + $"and {count - used - failed} with reversed or separated flow in a branch.");
        return ([fit.AgainstHeldLaw()], [CalibrationTables.Law(fit.Law), CalibrationTables.Measurements(fit.Cases)]);
    }

    private static (IReadOnlyList<Check>, Table[]) Judge(
        Invocation invocation, int seed, int count, JsonObject document)
    {
        var judgement = Judgement.Run(seed, count, invocation.Context);
        invocation.Warn(judgement.Cases.Index()
            .Where(one => one.Item.Failure is not null).Select(one => $"case {one.Index + 1}: {one.Item.Failure}"));
        Table cases = CalibrationTables.Cases(judgement), errors = CalibrationTables.Errors(judgement);
        invocation.Print(cases);
        invocation.Print(errors);
        document["cases"] = JsonText.Rows(cases);
        return (judgement.Checks, [cases, errors]);
    }
}
