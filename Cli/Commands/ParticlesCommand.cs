using System.CommandLine;
using System.Text.Json.Nodes;
using Ricochet.Comparison;
using Ricochet.Model;
using Ricochet.Particles;
using Ricochet.Reports;

namespace Ricochet.Cli;

internal sealed class ParticlesCommand : CaseCommand
{
    /// <summary>A theory's flow is cheap enough for the count that brings every error bar to about 0.001.</summary>
    private const int CountInTheory = 100_000;
    private const string Page = "particles.html", Csv = "particles.csv", Document = "particles.json";

    private readonly ParticleOptions _kinds = new();
    private readonly Option<string> _flow = new("--flow")
    {
        HelpName = "composite|outer|numerical",
        Description = "The flow that carries them [default: composite, or numerical far from its range]",
    };
    private readonly Option<string> _count = new("--count")
    {
        HelpName = "N",
        Description = "Particles of each kind [default: 100000; 20000 in the numerical flow and in figures]",
    };
    private readonly Option<string> _seed =
        new("--seed") { HelpName = "N", Description = "Fixes the release heights [default: 1]" };
    private readonly Option<bool> _figures =
        new("--figures") { Description = $"Also solve the flow and draw every particle figure, in {Page}" };

    public ParticlesCommand()
        : base("particles", "Find the fraction of particles that is lost down the branches.",
            "particles --stokes 0,0.04,1,inf --flow numerical")
    {
        foreach (Option option in (Option[])[.. _kinds.All, _flow, _count, _seed, _figures])
        {
            Add(option);
        }
    }

    public override ExitCode Run(Invocation invocation)
    {
        FilterCase filterCase = ReadCase(invocation);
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
        JsonObject document = DocumentOf(filterCase, run, radii);
        document["warnings"] = JsonText.Array(invocation.Warnings);
        Artifact[] files =
            [Artifact.Text(Csv, table.ToCsv(run.Provenance)), Artifact.Text(Document, JsonText.Of(document))];
        invocation.Print(table);
        if (invocation.Value(_figures))
        {
            Releases drawn = ReadReleases(invocation, Releases.DefaultCount);
            invocation.PublishAs(
                Page, ParticleReport.Of(ParticleStudy.Run(filterCase, Solve, particles[0].Restitution, drawn, context)),
                files);
        }
        else
        {
            invocation.Output.Write(files);
            invocation.Print($"Wrote {Csv}, {Document} to {invocation.Output.Root}; --figures draws the figures");
        }

        invocation.PrintJson(document);
        return ExitCode.Done;
    }

    private static JsonObject DocumentOf(FilterCase filterCase, ParticleRun run, double[]? radii)
    {
        JsonObject Row(ParticleLoss loss, int index) => new()
        {
            ["stokes"] = double.IsFinite(loss.Particle.Stokes) ? loss.Particle.Stokes : "inf",
            ["radius_m"] = radii?[index],
            ["lost_fraction"] = loss.LostFraction,
            ["lost_fraction_uncertainty"] = loss.Uncertainty,
            ["ratio"] = loss.Ratio,
            ["ratio_uncertainty"] = loss.RatioUncertainty,
            ["passed_fraction"] = loss.PassedFraction,
            ["returned_fraction"] = loss.ReturnedFraction,
            ["remaining_fraction"] = loss.RemainingFraction,
            ["count"] = loss.Count,
            ["composite_lost_fraction"] = run.AtEqualFlux?.Losses[index].LostFraction,
        };

        JsonObject document = CaseJson.Document(filterCase)
            .WithFluxes(filterCase.Filter, ("total_flux", run.Curve.Flow.TotalFlux));
        document["flow"] = run.Curve.Flow.Name;
        document["mesh"] = run.Provenance.Mesh is "" ? null : run.Provenance.Mesh;
        document["seed"] = run.Releases.Seed;
        document["restitution"] = run.Curve.Losses[0].Particle.Restitution;
        document["results"] = new JsonArray([.. run.Curve.Losses.Select(Row)]);
        return document;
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
