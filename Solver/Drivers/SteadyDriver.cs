namespace Ricochet.Solver;

/// <summary>Drives the projected step to the steady state, lengthening it until it is Newton's method.</summary>
internal sealed class SteadyDriver
{
    public const int MostFactorisations = 50;

    /// <summary>The change of velocity, relative to the velocity, at which the flow has settled.</summary>
    public const double Tolerance = 1e-8;

    /// <summary>The same for one of which only the fluxes are read, and those to four figures at most.</summary>
    public const double FluxTolerance = 1e-6;

    /// <summary>The same for a flow that is only a stage on the way to another.</summary>
    private const double RoughTolerance = 1e-3;

    /// <summary>A step is trusted without further ado if the next is smaller by this much.</summary>
    private const double GoodContraction = 0.4;

    /// <summary>A new factorisation, and the steps that follow it, cost about as much as this many steps.</summary>
    private const int StepsPerFactorisation = 6;

    /// <summary>A flow that needs more factorisations than this is given exact ones from then on.</summary>
    private const int RoughFactorisations = 3;

    private const double StepGrowth = 6, MostShortening = 1.5;

    /// <summary>
    /// A step's bend is the correction that it needs, over its size. Its length is chosen for the first of these, and
    /// one with old factors is undone at the second.
    /// </summary>
    private const double AimedBend = 0.3, MostBend = 0.5;

    /// <summary>A start so much slower than its first step is at rest, but for rounding.</summary>
    private const double AtRest = 1e-10;

    /// <summary>The least part of a step that is worth taking.</summary>
    private const double LeastDamping = 0.125;

    private readonly Operators _operators;
    private readonly FlowState _before;
    private readonly FlowState _first;
    private readonly FlowState _change;
    private readonly RunContext _context;
    private readonly bool _isCold, _hasOldFactors;
    private int _steps;

    /// <summary>The norm of the starting flow, or for a flow driven from rest that of its first step.</summary>
    private double _speed;

    /// <param name="start">A flow on any level of the same blocks. Without one, potential flow is the start.</param>
    /// <param name="factors">
    /// Those of a related problem on the same mesh, which are taken over. If the start is on that mesh too, they are
    /// the ones that it was found with.
    /// </param>
    public SteadyDriver(FlowProblem problem, Flow? start, RunContext context, ProjectedStep? factors = null)
    {
        (_operators, Dissection dissection) = Concurrently.Pair(
            () => new Operators(problem), () => new Dissection(problem.Mesh));
        (Factors, State) = Concurrently.Pair(
            () => factors is null ? new ProjectedStep(_operators, dissection) : new(_operators, factors),
            () => StartingState.From(start, _operators, dissection));
        HugePages.ReuseGap(leastMegabytes: 200);
        _before = new(problem.Mesh);
        _first = new(problem.Mesh);
        _change = new(problem.Mesh);
        _speed = _operators.Metric.Norm(State.Flux);
        _context = context;
        _isCold = start is null;
        _hasOldFactors = factors is not null && start?.Mesh == problem.Mesh;
    }

    /// <summary>The step, with its last linearisation.</summary>
    public ProjectedStep Factors { get; }

    public FlowState State { get; }

    public int Factorisations { get; private set; }

    /// <summary>The typical speed over the size of the domain.</summary>
    private double TurnoverRate => _speed / _operators.Metric.Area;

    /// <summary>Steps this long follow the slow drift of the eddies, and still damp their oscillations.</summary>
    private double SlowRate => TurnoverRate / 10;

    /// <summary>A flow that needs steps this short is blowing up, where its mesh is too coarse.</summary>
    private double RunawayRate => 2000 * TurnoverRate;

    /// <inheritdoc cref="Settle"/>
    public static Flow Solve(FlowProblem problem, Flow? start = null, RunContext context = default) =>
        new SteadyDriver(problem, start, context).Settle(MostFactorisations, Tolerance);

    /// <summary>The flow as it stands, settled or not, with no pressure: only a start for another.</summary>
    public Flow Sketch() => new(_operators, State);

    /// <summary>Settles roughly at another viscosity, or returns false.</summary>
    /// <param name="most">Factorisations.</param>
    public bool MoveTo(double viscosity, int most)
    {
        _operators.Momentum.Viscosity = viscosity;
        for (double inertia = 0; most-- > 0 && inertia < RunawayRate;)
        {
            if (Iterate(ref inertia, RoughTolerance, () => inertia < SlowRate))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="most">Factorisations.</param>
    /// <exception cref="ConvergenceException">
    /// The flow did not settle, or is no fixed point of the marching step.
    /// </exception>
    public Flow Settle(int most, double tolerance)
    {
        // A very short step is small even far from the steady state, so the balance has the last word.
        double[]? head = null;
        bool IsBalanced() => (head = SteadyBalance.HeadIfBalanced(_operators, State)) is not null;
        bool isSettled = _hasOldFactors && CarryOnWithOldFactors(tolerance, IsBalanced);
        for (double inertia = _isCold ? TurnoverRate : 0; !isSettled && Factorisations < most;)
        {
            _context.Report($"iteration {Factorisations + 1}");
            isSettled = Iterate(ref inertia, tolerance, IsBalanced);
        }

        if (isSettled)
        {
            return new Flow(_operators, State, head) { Factorisations = Factorisations, Steps = _steps };
        }

        double last = _operators.Metric.Norm(_change.Flux);
        Vec2 where = _operators.Metric.FastestPoint(_change.Flux);
        throw new ConvergenceException(last <= Tolerance * _speed
            ? "the steps stopped at a flow that is no fixed point of the marching step"
            : Invariant($"after {most} iterations a step still changes the velocity by ")
                + Invariant($"{last / _speed:0.0e0} of itself, most near {where}"));
    }

    /// <summary>One factorisation and the steps that it is good for. Returns whether the flow has settled.</summary>
    /// <param name="inertia">One over the length of the step, which is left at that for the next.</param>
    /// <param name="isSteady">Confirms a flow whose steps have become small.</param>
    private bool Iterate(ref double inertia, double tolerance, Func<bool> isSteady)
    {
        State.CopyTo(_before);
        Factorise(inertia);
        double first = FindChange(_first);
        State.Add(1, _first);
        double size = FindChange(_change);
        if (size < GoodContraction * first || size <= Math.Min(tolerance * _speed, Math.Max(first, Tolerance * _speed)))
        {
            bool isSettled = CarryOn(first, size, tolerance, isSteady);
            inertia /= StepGrowth;
            return isSettled;
        }

        // What is left of the step's own equation shows how far the linearisation could be trusted.
        double bend = (inertia > 0 ? FindChange(_change, _before, inertia) : size) / first;
        if (bend < 1 || Damps(first, inertia))
        {
            bool isStill = bend < AimedBend && Drift(inertia);
            inertia *= Math.Clamp(Math.Sqrt(bend / AimedBend), 1 / StepGrowth, MostShortening);
            inertia = isStill || inertia < SlowRate ? 0 : inertia;
        }
        else
        {
            _before.CopyTo(State);
            inertia = Math.Max(2 * MostShortening * inertia, 2 * TurnoverRate);
        }

        return false;
    }

    /// <summary>Part of a step that went too far may still do good, and costs no new factors.</summary>
    private bool Damps(double first, double inertia)
    {
        for (double part = 0.5; part >= LeastDamping; part /= 2)
        {
            State.Add(-part, _first);
            if (FindChange(_change, inertia > 0 ? _before : null, inertia) < (1 - part / 4) * first)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Corrects the last step, and takes more of backward Euler's for as long as the factors fit. The eddy in a mouth
    /// may have two steady shapes, of which one can end at a fold. Newton's method then finds nothing nearby, but the
    /// flow itself drifts to the other. Returns whether it has all but stopped.
    /// </summary>
    private bool Drift(double inertia)
    {
        State.Add(1, _change);
        double bend = 0;
        for (int step = 1; step < StepsPerFactorisation && bend < GoodContraction; step++)
        {
            State.CopyTo(_before);
            double size = FindChange(_first);
            State.Add(1, _first);
            bend = FindChange(_change, _before, inertia) / size;
            if (!(bend < MostBend))
            {
                _before.CopyTo(State);
                return false;
            }

            State.Add(1, _change);
            if (size * inertia < RoughTolerance * _speed * SlowRate)
            {
                return true;
            }
        }

        return false;
    }

    private void Factorise(double inertia) =>
        Factors.Factorise(State, inertia, isRough: ++Factorisations <= RoughFactorisations);

    /// <summary>
    /// A related flow's factors serve while the steps shrink well. If the first does not, it is undone.
    /// </summary>
    private bool CarryOnWithOldFactors(double tolerance, Func<bool> isSteady)
    {
        State.CopyTo(_before);
        Factors.Respond(State);
        double first = FindChange(_first);
        State.Add(1, _first);
        double size = FindChange(_change);
        if (size < GoodContraction * first)
        {
            return CarryOn(first, size, tolerance, isSteady);
        }

        _before.CopyTo(State);
        return false;
    }

    /// <summary>Steps on with the same factors for as long as that is the quickest way.</summary>
    private bool CarryOn(double last, double size, double tolerance, Func<bool> isSteady)
    {
        bool IsSmall(double step) => step <= tolerance * _speed;
        for (; size < last || IsSmall(size); (last, size) = (size, FindChange(_change)))
        {
            State.Add(1, _change);
            double contraction = size < last ? size / last : 1;
            if (IsSmall(size * contraction) && isSteady())
            {
                return true;
            }

            if (contraction > GoodContraction || !IsSmall(size * Math.Pow(contraction, StepsPerFactorisation)))
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Finds a step without applying it, and returns its norm.</summary>
    private double FindChange(FlowState change, FlowState? origin = null, double inertia = 0)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        _steps++;
        Factors.Take(State, change, origin, inertia);
        double size = _operators.Metric.Norm(change.Flux);
        _speed = _steps == 1 && _speed < AtRest * size ? size : _speed;
        return size;
    }
}
