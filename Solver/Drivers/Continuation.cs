namespace Ricochet.Solver;

/// <summary>
/// Reaches a fast steady flow from a slow one, lowering the viscosity in strides and cutting the blocks wherever the
/// flow outgrows them. The levels of the layout that results are again all of one shape, so an error bar holds on them.
/// </summary>
internal sealed class Continuation
{
    /// <summary>Strides are in the logarithm of the viscosity.</summary>
    private const double LongestStride = 0.7, ShortestStride = 0.04;

    /// <summary>Factorisations for a stride: one after which the next may lengthen, and any.</summary>
    private const int Easy = 10, MostForStride = 150;

    /// <summary>A stride lengthens by this after an easy one, and stretches by the second to end the path.</summary>
    private const double Lengthening = 1.4, Stretch = 1.2;

    /// <summary>If no flow is found at the first viscosity, it is raised by this, so many times at most.</summary>
    private const double Retreat = 4;
    private const int MostRetreats = 5;

    /// <summary>
    /// It gives up after this many factorisations, or once they come to this many cells if they are large.
    /// </summary>
    private const int MostFactorisations = 600, MostWork = 25_000_000, MostCells = 300_000;

    private readonly FlowProblem _problem;
    private readonly RunContext _context;
    private readonly List<(double Viscosity, double Resistance)> _reached = [];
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
        _problem = problem;
        _context = context;
        _mesh = new Mesh(Resolution.WithFinerTips(problem.Mesh), 1);
        int retreats = 0;
        do
        {
            context.Report(Invariant($"starting from Re = {1 / viscosity:G4}"));
            _driver = new SteadyDriver(problem with { Mesh = _mesh }, null, context);
            _left = Math.Log(viscosity / problem.Viscosity);
            viscosity *= Retreat;
        }
        while (!Reaches(_left, SteadyDriver.MostFactorisations) && ++retreats < MostRetreats);
    }

    /// <summary>The share of the usual work that it may do.</summary>
    public double Patience { get; set; } = 1;

    /// <summary>The last flow that was reached, at whatever viscosity.</summary>
    public Flow Latest => _driver?.Sketch() ?? _parked!;

    /// <summary>
    /// The highest Reynolds number that had a flow, with any share held; null if none, or the problem's.
    /// </summary>
    public double? Highest => _reached.FindLast(flow => flow.Resistance >= 0).Viscosity is var least
        && least > _problem.Viscosity ? 1 / least : null;

    /// <summary>
    /// Whether the last flow holds its share only by a negative resistance, and the problem's would too. A slow flow
    /// alone does not show that: the resistance is a part from inertia, and another in proportion to the viscosity.
    /// </summary>
    public bool NeedsSuction => _reached is [.., var (slower, before), var (viscosity, last)] && last < 0
        && last + (last - before) / (viscosity - slower) * (_problem.Viscosity - viscosity) < 0;

    private double Reached => 1 / Viscosity(_left);

    /// <summary>It is given up between paths, as its factors would add to the memory of the finer levels.</summary>
    private SteadyDriver Driver => _driver ??= new SteadyDriver(_problem with { Mesh = _mesh }, _parked, _context);

    /// <summary>
    /// The factorisations that it may still do. A filter of very many branches is allowed more work, in proportion.
    /// Finer levels need room too.
    /// </summary>
    private int Allowance => _mesh.CellCount > Math.Max(MostCells, 5 * _problem.Mesh.CellCount) ? 0 : (int)Math.Min(
        Patience * MostFactorisations - _factorisations,
        (Patience * Math.Max(MostWork, 200L * _problem.Mesh.CellCount) - _work) / _mesh.CellCount);

    /// <summary>A start for the problem's flow, on a layout that resolves it.</summary>
    /// <param name="fineness">How many times smaller than usual the unresolved vorticity must be.</param>
    /// <exception cref="ConvergenceException">The steady flows end, or cannot be followed.</exception>
    public Flow Finish(double fineness = 1)
    {
        // The strides grow dearer with the Reynolds number, about as it does.
        RunContext context = _context.Counting(1 - Math.Exp(-_left));
        for (double stride = LongestStride; stride >= ShortestStride && Allowance > 0;)
        {
            double next = _left < Stretch * stride ? 0 : _left - stride;
            bool isCut = Cuts(Viscosity(next) / fineness);
            if (_left == 0 && !isCut)
            {
                _parked = Latest;
                _driver = null;
                return _parked;
            }

            int before = _factorisations;
            context.Report(Invariant($"approaching, at Re = {1 / Viscosity(next):G4} on {_mesh.CellCount:N0} cells"));

            // One that is not the last leaves work for shorter ones, which find how far the flows do go.
            int most = Math.Min(MostForStride, next == 0 ? Allowance : (Allowance + 2) / 3);
            if (Reaches(next, most))
            {
                _left = context.Done(Math.Exp(-next) - Math.Exp(-_left), next);
                stride = _factorisations - before <= Easy ? Math.Min(Lengthening * stride, LongestStride) : stride;
            }
            else if (NeedsSuction)
            {
                throw new ConvergenceException(Invariant($"the flows could be followed only to Re = {Reached:0.#}, ")
                    + "where the filter diverts more than its share with no outlet resistance"
                    + (Highest is null ? "" : Invariant($"; it holds that as far as Re = {Highest:0.#}")));
            }
            else
            {
                // A flow that blew up before its work was spent needs a finer mesh too.
                stride /= 2;
                fineness *= _factorisations - before < most ? 2 : 1;
            }
        }

        throw new ConvergenceException(
            Invariant($"the steady flows could be followed only as far as Re = {Highest ?? Reached:0.#}"));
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
    private bool Reaches(double left, int most)
    {
        var kept = new FlowState(_mesh);
        Driver.State.CopyTo(kept);
        int before = Driver.Factorisations;
        bool isReached = Driver.MoveTo(Viscosity(left), most);
        _factorisations += Driver.Factorisations - before;
        _work += (long)(Driver.Factorisations - before) * _mesh.CellCount;
        if (!isReached)
        {
            kept.CopyTo(Driver.State);
        }
        else if (_reached is [] || left < _left)
        {
            _reached.Add((Viscosity(left), Driver.State.Resistance));
        }

        return isReached;
    }
}
