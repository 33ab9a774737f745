namespace Ricochet.Solver;

/// <summary>
/// Reaches a fast steady flow from a slow one, lowering the viscosity in strides and cutting the blocks wherever the
/// flow outgrows them. The levels of the layout that results are again all of one shape, so an error bar holds on them.
/// </summary>
internal sealed class Continuation
{
    /// <summary>Strides are in the logarithm of the viscosity. One that fails at the shortest has met a fold.</summary>
    private const double LongestStride = 0.7, ShortestStride = 0.04;

    /// <summary>
    /// Factorisations for a stride: one that may lengthen, one by Newton's method, one across a fold.
    /// </summary>
    private const int Easy = 3, MostByNewton = 7, MostAtFold = 40;

    private const int MostTriesAtFold = 5;

    /// <summary>
    /// It gives up after this many factorisations, or once they come to this many cells if they are large.
    /// </summary>
    private const int MostFactorisations = 600, MostWork = 30_000_000;

    private readonly FlowProblem _problem;
    private readonly RunContext _context;
    private SteadyDriver? _driver;
    private Flow? _parked;
    private Mesh _mesh;
    private int _factorisations;
    private long _work;

    /// <summary>The logarithm of the viscosity that has been reached, over the problem's.</summary>
    private double _left;

    /// <param name="problem">On the first level of its layout.</param>
    /// <param name="viscosity">One at which the flow should be easy. If it is not, higher ones are tried.</param>
    public Continuation(FlowProblem problem, double viscosity, RunContext context)
    {
        (_problem, _context) = (problem, context);
        _mesh = new Mesh(Resolution.WithFinerTips(problem.Mesh), 1);
        do
        {
            context.Report(Invariant($"starting from Re = {1 / viscosity:G4}"));
            _driver = new SteadyDriver(problem with { Mesh = _mesh }, null, context);
            (_left, viscosity) = (Math.Log(viscosity / problem.Viscosity), 4 * viscosity);
        }
        while (!Reaches(_left, isAtFold: true) && _factorisations < MostTriesAtFold * MostAtFold);
    }

    /// <summary>The last flow that was reached, at whatever viscosity.</summary>
    public Flow Latest => _driver?.Sketch() ?? _parked!;

    /// <summary>It is given up between paths, as its factors would add to the memory of the finer levels.</summary>
    private SteadyDriver Driver => _driver ??= new SteadyDriver(_problem with { Mesh = _mesh }, _parked, _context);

    /// <summary>
    /// A filter of very many branches is allowed more work, in proportion. Finer levels need room too.
    /// </summary>
    private bool IsExhausted => _factorisations > MostFactorisations
        || _work > Math.Max(MostWork, 200L * _problem.Mesh.CellCount)
        || _mesh.CellCount > Math.Max(MostWork / 100, 5 * _problem.Mesh.CellCount);

    /// <summary>A start for the problem's flow, on a layout that resolves it.</summary>
    /// <param name="fineness">How many times smaller than usual the unresolved vorticity must be.</param>
    /// <exception cref="ConvergenceException">The steady flows end, or cannot be followed.</exception>
    public Flow Finish(double fineness = 1)
    {
        // The strides grow dearer with the Reynolds number, about as it does.
        double stride = LongestStride;
        RunContext context = _context.Counting(1 - Math.Exp(-_left));
        for (int foldTries = 0; foldTries <= MostTriesAtFold && !IsExhausted;)
        {
            // A fold may be the mesh's doing. So the tries at one are in turn on a finer mesh, and leap further.
            fineness *= foldTries > 0 && foldTries % 2 == 0 ? 2 : 1;
            double length = foldTries % 2 == 1 ? foldTries * ShortestStride : stride;
            double next = _left < 1.2 * length ? 0 : _left - length;
            bool isCut = Cuts(Viscosity(next) / fineness);
            if (_left == 0 && !isCut && foldTries == 0)
            {
                (_parked, _driver) = (Latest, null);
                return _parked;
            }

            context.Report(Invariant($"approaching, at Re = {1 / Viscosity(next):G4} on {_mesh.CellCount:N0} cells"));
            int before = _factorisations;
            if (Reaches(next, isAtFold: foldTries > 0 || _left == 0))
            {
                (_left, foldTries) = context.Done(Math.Exp(-next) - Math.Exp(-_left), (next, 0));
                stride = _factorisations - before <= Easy ? Math.Min(1.4 * stride, LongestStride) : stride;
            }
            else
            {
                foldTries += foldTries > 0 || _left - next < 2 * ShortestStride ? 1 : 0;
                stride = foldTries > 0 ? ShortestStride : (_left - next) / 2;
            }
        }

        throw new ConvergenceException(
            Invariant($"the steady flows could be followed only as far as Re = {1 / Viscosity(_left):G3}"));
    }

    private double Viscosity(double left) => _problem.Viscosity * Math.Exp(left);

    /// <summary>Moves to a finer layout, if the flow would need one at a viscosity.</summary>
    private bool Cuts(double viscosity)
    {
        if (Resolution.Improved(_mesh, Driver.State.Omega, viscosity) is not { } finer)
        {
            return false;
        }

        _mesh = new Mesh(finer, 1);
        _driver = new SteadyDriver(_problem with { Mesh = _mesh }, Latest, _context);
        return true;
    }

    /// <summary>A stride that fails leaves the flow as it was.</summary>
    private bool Reaches(double left, bool isAtFold)
    {
        var kept = new FlowState(_mesh);
        Driver.State.CopyTo(kept);
        int before = Driver.Factorisations;
        bool isReached = Driver.MoveTo(Viscosity(left), isAtFold, isAtFold ? MostAtFold : MostByNewton);
        _factorisations += Driver.Factorisations - before;
        _work += (long)(Driver.Factorisations - before) * _mesh.CellCount;
        if (!isReached)
        {
            kept.CopyTo(Driver.State);
        }

        return isReached;
    }
}
