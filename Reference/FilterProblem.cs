using MathNet.Numerics.RootFinding;
using static Ricochet.Solver.BoundaryCondition;

namespace Ricochet.Reference;

/// <summary>A filter as a problem for the solver, whose pressure is the paper's over epsilon squared.</summary>
/// <param name="meshes">Those of a filter with the same walls, if they are to be used again.</param>
internal sealed class FilterProblem(Filter filter, FilterMesh? meshes = null)
{
    /// <summary>The most of the inflow that the starting guess sends down the branches of an open outlet.</summary>
    private const double MostGuessedFlux = 0.8;

    /// <summary>Above this guess, the trouble is more likely at an open outlet than in the branches.</summary>
    private const double MostForOpenOutlet = 0.65;

    /// <summary>Continuation starts from here, where no flow separates far.</summary>
    private const double EasyReynolds = 150;

    /// <summary>No head that the keys allow has a logarithm beyond this.</summary>
    private const double WidestLog = 200;

    /// <summary>The keys that change the flow, but neither the walls nor the kinds of condition on them.</summary>
    private static readonly string[] Drives = ["reynolds", "outlet_pressure", "outlet_resistance", "share"];

    private double? _guessedHead;
    private readonly FilterMesh _meshes = meshes ?? new(filter);

    public Filter Filter => filter;

    /// <summary>The time for the slowest stream, at the outlet, to pass along the channel.</summary>
    public double SettlingTime => filter.Height / (1 - Math.Min(GuessedTotal(GuessedHead), MostGuessedFlux));

    /// <summary>The first time step that a march tries.</summary>
    public double TimeStep => SettlingTime / 50;

    /// <summary>A step that follows the eddies of a mouth, on the first level.</summary>
    public double EddyStep => Math.Min(TimeStep, MouthTime / 4);

    /// <summary>A shear layer across a cavity oscillates at up to about this (Sipp and Lebedev, 2007).</summary>
    public double HighestFrequency => 15 / MouthTime;

    /// <summary>The solver's resistance, which is pressure over speed, at an outlet_resistance of one.</summary>
    public double ResistanceUnit => filter.OutletHeight / (filter.Epsilon * filter.Epsilon);

    /// <summary>What to try when no flow was found.</summary>
    public string Advice
    {
        get
        {
            FilterParameters p = filter.Parameters;
            string orWidth = filter.IsDrawn || p.BranchTable is not null ? "" : $" or {p.NameOf("delta")}";
            return filter.HasDeadEnd || GuessedTotal(GuessedHead) < MostForOpenOutlet
                ? $"Lower {p.SpeedKey()}{orWidth}"
                : $"The branches would take most of the flow: lower {p.NameOf("outlet_pressure")}, "
                    + "or give a share in its place";
        }
    }

    /// <summary>The least time in which the stream crosses a branch's width, or the branch's flow travels it.</summary>
    private double MouthTime => filter.Outlines.Min(
        branch => branch.Width / Math.Max(1 / filter.Height, GuessedFlux(branch, GuessedHead) / branch.Width));

    private double OutletHead => filter.OutletPressure / (filter.Epsilon * filter.Epsilon);

    private Opening OpenOutlet => new(OutletHead, IsMean: filter.Parameters.Outlet == Outlet.Mean);

    /// <summary>The head in the channel at which the guessed fluxes meet the outlet's condition.</summary>
    private double GuessedHead => _guessedHead ??= !filter.HasDeadEnd ? OutletHead
        : Math.Exp(Brent.FindRoot(log => Math.Tanh(Excess(Math.Exp(log))), -WidestLog, WidestLog, 1e-6, 200));

    /// <summary>What to try when a filter diverts more than its share.</summary>
    public static string ToDivertLess(Filter filter) => filter.OutletPressure > 0
        ? $"Lower {filter.Parameters.NameOf("outlet_pressure")}, or leave it out"
        : "Narrow the branches, or raise the roof";

    /// <summary>
    /// Another filter's problem on the same blocks: itself if nothing differs, and null if the walls do.
    /// </summary>
    public FilterProblem? Related(Filter other)
    {
        string[] differing = [.. filter.KeysDifferingFrom(other)];
        if (differing is [] && other.Parameters.Device == filter.Parameters.Device)
        {
            return this;
        }

        return differing.All(Drives.Contains) ? new(other, _meshes) : null;
    }

    /// <summary>What a lower Reynolds number is to a device, as the end of a sentence.</summary>
    public string InOwnWords(double reynolds) => filter.Parameters is { Device: not null } p
        ? Invariant($", which is {p.SpeedKey()} = {p.SpeedAt(reynolds):G3}")
        : "";

    public MeshResult ResultOf(Flow flow) => MeshResult.Of(flow, filter.Gates, ResistanceUnit);

    public string Place(Vec2 point) => filter.Parameters.Place(point);

    public long CellCount(int level, BlockLayout? cut = null) => _meshes.CellCount(level, cut);

    public FlowProblem On(int level, BlockLayout? cut = null) => On(_meshes.On(level, cut));

    public FlowProblem On(Mesh mesh) => On(mesh, filter.Parameters.Share is { } share ? Holding(share) : Resisting());

    /// <summary>The path to its flow on the first level, from a slower one.</summary>
    public Continuation Continuation(RunContext context) =>
        new(On(new FilterMesh(filter, isForJets: true).On(1)), Math.Max(1 / EasyReynolds, 2 / filter.Reynolds),
            context);

    /// <summary>
    /// The problem that a flow solves, with the resistance that holds any share fixed as it is there.
    /// </summary>
    public FlowProblem About(Flow flow) => On(
        flow.Mesh,
        filter.Parameters.Share is null ? Resisting() : OpenOutlet with { Resistance = flow.State.Resistance });

    private Opening Resisting() =>
        OpenOutlet with { Resistance = ResistanceUnit * (filter.Parameters.OutletResistance ?? 0) };

    /// <summary>
    /// Its resistance is only a start: that at which the guessed head drives the rest of the water out.
    /// </summary>
    private Opening Holding(double share) => OpenOutlet with
    {
        HeldOutflow = 1 - share,
        Resistance = (GuessedHead - OutletHead) * filter.OutletHeight / (1 - share),
    };

    private FlowProblem On(Mesh mesh, Opening outlet)
    {
        Vec2 Entering(Vec2 point) => new(filter.Inflow.SpeedAt(point.Y), 0);
        BoundaryCondition inlet = filter.Parameters.Walls == Walls.Slip
            ? new Shearless(Entering)
            : new Velocity(Entering);
        return new FlowProblem(mesh, 1 / filter.Reynolds, label => label.Kind switch
        {
            BoundaryKind.Inlet => inlet,
            BoundaryKind.Outlet => outlet,
            BoundaryKind.BranchEnd =>
                new Opening(0)
                {
                    OutflowGuess = filter.HasPlenum
                        ? GuessedTotal(GuessedHead)
                        : GuessedFlux(filter.Outlines[label.Index], GuessedHead),
                },
            var wall => filter.IsNoSlip(wall) ? NoSlip : Slip,
        });
    }

    /// <summary>
    /// Of the sign of the guessed flux less the held one, or less what the dead-end filter turns away.
    /// </summary>
    private double Excess(double head)
    {
        double flux = GuessedTotal(head);
        if (filter.Parameters.Share is { } share)
        {
            return flux - share;
        }

        double speed = (1 - flux) / filter.OutletHeight;
        return 1 - (OutletHead + Resisting().Resistance * speed) / head;
    }

    private double GuessedTotal(double head) => filter.Outlines.Sum(branch => GuessedFlux(branch, head));

    /// <summary>Only a start for the iterations: head = Poiseuille's drop + one speed squared.</summary>
    private double GuessedFlux(BranchShape branch, double head)
    {
        double area = branch.Width * branch.Width, drop = branch.Resistance / filter.Reynolds;
        double flux = 2 * head / (drop + Math.Sqrt(drop * drop + 4 * head / area));
        return filter.HasDeadEnd ? flux : Math.Min(flux, MostGuessedFlux * filter.Epsilon);
    }
}
