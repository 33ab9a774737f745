using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Comparison;
using Ricochet.Model;
using Ricochet.Reports;

namespace Ricochet.Cli;

internal sealed class SweepCommand : CaseCommand
{
    private const string TableFile = "sweep.csv";
    private const string Page = "sweep.html";
    private const int MostPrintedRows = 50;

    private readonly Option<string[]> _vary = new("--vary")
    {
        HelpName = "KEY=A,B,C",
        Description = "Values of a key, or ranges FROM..TO, FROM..TO:COUNT, FROM..TO:COUNT:log; repeatable",
    };

    private readonly Option<string> _cases = new("--cases")
    {
        HelpName = "FILE",
        Description = "A CSV with a column for each key and a row for each case",
    };

    private readonly Option<string> _slurm = new("--slurm")
    {
        HelpName = "TASKS",
        Description = "Solve nothing, but write a Slurm script that shares the cases among so many tasks",
    };

    private readonly Option<string> _task = new("--task")
    {
        HelpName = "I",
        Description = "With --slurm: be task I, counting from 1",
    };

    private readonly Option<bool> _merge = new("--merge")
    {
        Description = "Solve nothing, but tabulate the cases finished so far",
    };

    public SweepCommand()
        : base("sweep", "Solve a grid of cases on all cores or on Slurm. Run it again to resume.",
            "sweep --vary angle=0..60:5 --vary keep=width,hole")
    {
        Add(_vary);
        Add(_cases);
        Add(_slurm);
        Add(_task);
        Add(_merge);
    }

    public override ExitCode Run(Invocation invocation)
    {
        SweepGrid grid = new(ReadKeys(invocation), DefaultName(invocation), invocation.Value(_cases),
            (invocation.Value(_vary) ?? []).Select(argument => Entry.FromOption(_vary.Name, argument)));
        int? tasks = invocation.EntryOf(_slurm)?.Whole(1, SweepGrid.MostCases);
        int? mine =
            invocation.EntryOf(_task)?.Whole(1, tasks ?? throw new InputException("--task: needs --slurm TASKS"));
        grid.RequireValidCase();
        invocation.Output.RequireWritable(TableFile, Page);

        SweepRunner runner = new(grid, new SweepStore(invocation.Output), invocation.Context);
        if (invocation.Value(_merge))
        {
            Sweep stored = runner.Collect(withOtherRevisions: true);
            return stored.Count(SweepStatus.Solved) == 0 && stored.Count(SweepStatus.Missing) > 0
                && File.Exists(invocation.Output.PathOf(TableFile))
                ? throw new InputException($"--merge: none of these cases is solved in {invocation.Output.Root}, so its "
                    + $"{TableFile} is left as it is; give the case and options of the sweep that wrote it")
                : Publish(invocation, stored);
        }

        if (tasks is not null && mine is null)
        {
            return WriteScript(invocation, Math.Min(tasks.Value, grid.Count), grid.Count);
        }

        // Tasks take the cases in turn, which spreads the costly end of a range among them.
        runner.Solve([.. Enumerable.Range(0, grid.Count).Where(index => mine is null || index % tasks == mine - 1)]);
        Sweep sweep = runner.Collect();
        if (mine is not null && sweep.Count(SweepStatus.Missing) is > 0 and var missing)
        {
            invocation.Print($"Task {mine} is done, and {missing} cases remain. The last task writes {TableFile}.");
            invocation.PrintJson(new JsonObject { ["task"] = mine, ["missing"] = missing });
            return ExitCode.Done;
        }

        return Publish(invocation, sweep);
    }

    private static ExitCode WriteScript(Invocation invocation, int tasks, int count)
    {
        if (tasks > SlurmScript.UsualMostTasks)
        {
            invocation.Warn($"Slurm refuses more than {SlurmScript.UsualMostTasks} tasks unless its MaxArraySize has "
                + "been raised (see scontrol show config); fewer tasks solve the same cases");
        }

        string script = SlurmScript.Of(tasks, Environment.CurrentDirectory, SlurmScript.Launcher, invocation.Arguments);
        invocation.Output.Write(Artifact.Text(SlurmScript.FileName, script));
        string path = invocation.Output.PathOf(SlurmScript.FileName);
        invocation.Print($"{count} cases in {tasks} tasks. Submit them with: sbatch {SlurmScript.Quote(path)}");
        invocation.PrintJson(new JsonObject { ["script"] = path, ["tasks"] = tasks, ["cases"] = count });
        return ExitCode.Done;
    }

    private static ExitCode Publish(Invocation invocation, Sweep sweep)
    {
        invocation.Warn(sweep.Warnings);
        Table table = SweepReport.Full(sweep);
        if (sweep.Rows.Count <= MostPrintedRows)
        {
            invocation.Print(SweepReport.Summary(sweep));
        }

        invocation.PublishAs(Page, SweepReport.Of(sweep), Artifact.Text(TableFile, table.ToCsv()));
        invocation.Print($"Table: {invocation.Output.PathOf(TableFile)}");
        int unsolved = sweep.Rows.Count - sweep.Count(SweepStatus.Solved);
        invocation.PrintJson(new JsonObject { ["unsolved"] = unsolved, ["results"] = JsonText.Rows(table) });
        if (unsolved == 0)
        {
            return ExitCode.Done;
        }

        invocation.Warn($"{unsolved} of {sweep.Rows.Count} cases have no solution; their rows in {TableFile} say why");
        return ExitCode.NoSolution;
    }
}
