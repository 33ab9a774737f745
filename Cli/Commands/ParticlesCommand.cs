namespace Ricochet.Cli;

internal sealed class ParticlesCommand : ToolCommand
{
    /// <summary>A theory's flow is cheap enough for the count that brings every error bar to about 0.001.</summary>
    private const int CountInTheory = 100_000;
    private const string Page = "particles.html", Csv = "particles.csv", Document = "particles.json";

    private readonly ParticleOptions _kinds = new();
    private readonly Option<string> _flow = Text(
        "--flow", "composite|outer|numerical",
        "The flow that carries them [default: composite, or numerical far from its range]");
    private readonly Option<string> _count =
        Text("--count", "N", "Particles of each kind [default: 100000; 20000 in the numerical flow and in figures]");
    private readonly Option<string> _seed = Text("--seed", "N", "Fixes the release heights [default: 1]");
    private readonly Option<bool> _figures =
        Flag("--figures", $"Also solve the flow and draw every particle figure, in {Page}");

    public ParticlesCommand()
        : base("particles", "Find the fraction of particles that is lost down the branches.",
            "--stokes 0,0.04,1,inf --flow numerical", Case) =>
        Takes([.. _kinds.All, _flow, _count, _seed, _figures]);

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase filterCase = invocation.ReadCase();
        var (particles, radii) = _kinds.Read(invocation, filterCase.Filter.Parameters.Device);
        FlowKind kind = ReadFlow(invocation, filterCase.Filter);
        Releases releases =
            ReadReleases(invocation, kind == FlowKind.Numerical ? Releases.DefaultCount : CountInTheory);
        invocation.Output.RequireWritable(invocation.Value(_figures) ? [Csv, Document, Page] : [Csv, Document]);

        RunContext context = invocation.Context;
        SolutionCache solutions = new();
        ReferenceSolution Solve(FilterCase which) => solutions.Solve(which, context);
        ParticleRun run = kind == FlowKind.Numerical
            ? ParticleRun.InSolution(filterCase.Name, Solve(filterCase), particles, releases, context)
            : ParticleRun.InTheory(filterCase, kind, particles, releases, context);
        invocation.Warn(run.Warnings);

        Table table = ParticleTable.Of(run, radii);
        var document = ResultJson.Of(filterCase, run, radii).WithWarnings(invocation.Warnings);
        Artifact[] files = [Artifact.Text(Csv, table.ToCsv(run.Provenance)), ResultsFolder.Json(Document, document)];
        invocation.Print(table);
        if (invocation.Value(_figures))
        {
            Releases drawn = ReadReleases(invocation, Releases.DefaultCount);
            var study = ParticleStudy.Run(filterCase, Solve, particles[0].Restitution, drawn, context);
            invocation.Publish(Page, ParticleReport.Of(study), files);
        }
        else
        {
            invocation.Write(files);
            invocation.Print("--figures draws the figures");
        }

        return invocation.Finish(document);
    }

    private FlowKind ReadFlow(Invocation invocation, Filter filter)
    {
        if (invocation.EntryOf(_flow)?.Word("composite", "outer", "numerical") is { } named)
        {
            return Enum.Parse<FlowKind>(named, ignoreCase: true);
        }

        if (ParticleRun.ObjectionToTheory(filter) is not { } objection)
        {
            return FlowKind.Composite;
        }

        invocation.Warn($"the solver's flow (numerical) is used, because {objection}");
        return FlowKind.Numerical;
    }

    private Releases ReadReleases(Invocation invocation, int defaultCount) => new(
        invocation.EntryOf(_count)?.Whole(1, Releases.MostParticles) ?? defaultCount,
        invocation.EntryOf(_seed)?.Whole(0, int.MaxValue) ?? Releases.DefaultSeed);
}
