using static Ricochet.Solver.BoundaryCondition;

namespace Ricochet.Reference;

/// <summary>A filter as a problem for the solver, whose pressure is the paper's over epsilon squared.</summary>
internal sealed class FilterProblem(Filter filter)
{
    /// <summary>The most of the inflow that the starting guess sends down the branches.</summary>
    private const double MostGuessedFlux = 0.8;

    private readonly FilterMesh _meshes = new(filter);

    /// <summary>The time for the slowest stream, at the outlet, to pass along the channel.</summary>
    public double SettlingTime => filter.Height / (1 - filter.Outlines.Sum(GuessedFlux));

    /// <summary>The first time step that a march tries.</summary>
    public double TimeStep => SettlingTime / 50;

    private double OutletHead => filter.OutletPressure / (filter.Epsilon * filter.Epsilon);

    public long CellCount(int level) => _meshes.CellCount(level);

    public FlowProblem On(int level)
    {
        bool slips = filter.Parameters.Walls == Walls.Slip;
        var plug = new Vec2(1 / filter.Height, 0);
        BoundaryCondition inlet = slips ? new Shearless(_ => plug) : new Velocity(_ => plug);
        var outlet = new Opening(OutletHead, IsMean: filter.Parameters.Outlet == Outlet.Mean);
        return new FlowProblem(_meshes.On(level), 1 / filter.Reynolds, label => label.Kind switch
        {
            BoundaryKind.Inlet => inlet,
            BoundaryKind.Outlet => outlet,
            BoundaryKind.BranchEnd => new Opening(0) { OutflowGuess = GuessedFlux(filter.Outlines[label.Index]) },
            BoundaryKind.Floor or BoundaryKind.Roof when slips => Slip,
            _ => NoSlip,
        });
    }

    /// <summary>What to try when no steady flow was found.</summary>
    public string Advice
    {
        get
        {
            // The suction speed is the total flux, and the stream's is 1 / gamma.
            double flux = filter.Outlines.Sum(GuessedFlux);
            string otherOutlet = filter.Parameters.Outlet == Outlet.Uniform ? ", or try outlet = \"mean\"" : "";
            return (flux, flux * filter.Height) switch
            {
                ( > 0.65, _) => "The branches would take most of the flow, and draw some back in at the outlet: "
                    + $"lower outlet_pressure{otherOutlet}",
                (_, > 1.5) => "The suction is faster than the stream, and would draw fluid back in at the outlet: "
                    + $"lower gamma{otherOutlet}",
                _ => "There may be no steady flow at this Reynolds number: lower reynolds or delta",
            };
        }
    }

    /// <summary>Only a start for the iterations: head = Poiseuille's drop + one speed squared.</summary>
    private double GuessedFlux(BranchOutline branch)
    {
        double area = branch.Width * branch.Width, drop = branch.Resistance / filter.Reynolds;
        double flux = 2 * OutletHead / (drop + Math.Sqrt(drop * drop + 4 * OutletHead / area));
        return Math.Min(flux, MostGuessedFlux * filter.Epsilon);
    }
}
