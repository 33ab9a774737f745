namespace Ricochet.Solver;

/// <summary>Drives the projected step to the steady state, lengthening it until it is Newton's method.</summary>
internal sealed class SteadyDriver
{
    /// <summary>The change of velocity, relative to the velocity, at which the flow has settled.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>A step is trusted without further ado if the next is smaller by this much.</summary>
    private const double GoodContraction = 0.4;

    /// <summary>A new factorisation, and the steps that follow it, cost about as much as this many steps.</summary>
    private const int StepsPerFactorisation = 6;

    private const double StepGrowth = 6;
    private const int MostFactorisations = 50;

    private readonly Operators _operators;
    private readonly ProjectedStep _step;
    private readonly FlowState _state;
    private readonly FlowState _change;
    private int _steps;

    /// <summary>The norm of the starting flow, or for a flow driven from rest that of its first step.</summary>
    private double _speed;

    private SteadyDriver(FlowProblem problem, Flow? start)
    {
        (_operators, Dissection dissection) = Concurrently.Pair(
            () => new Operators(problem), () => new Dissection(problem.Mesh));
        (_step, _state) = Concurrently.Pair(
            () => new ProjectedStep(_operators, dissection), () => StartingState.From(start, _operators, dissection));
        _change = new FlowState(problem.Mesh);
        _speed = _operators.Metric.Norm(_state.Flux);
    }

    /// <param name="start">A flow on any level of the same blocks. Without one, potential flow is the start.</param>
    /// <exception cref="ConvergenceException">
    /// The flow did not settle, or is no fixed point of the marching step.
    /// </exception>
    public static Flow Solve(FlowProblem problem, Flow? start = null, RunContext context = default) =>
        new SteadyDriver(problem, start).Settle(isClose: start is not null, context);

    private Flow Settle(bool isClose, RunContext context)
    {
        var before = new FlowState(_operators.Mesh);
        double inertia = isClose ? 0 : TurnoverRate();
        for (int factorisations = 1; factorisations <= MostFactorisations; factorisations++)
        {
            context.Report($"iteration {factorisations}");
            _state.CopyTo(before);
            _step.Factorise(_state, inertia);
            double first = FindChange();
            _state.Add(1, _change);
            double size = FindChange();
            if (size < GoodContraction * first || IsSettled(size))
            {
                if (CarryOn(first, size, context) is { } head)
                {
                    return new Flow(_operators, _state, head) { Factorisations = factorisations, Steps = _steps };
                }

                inertia /= StepGrowth;
                continue;
            }

            // What is left of the step's own equation shows how far the linearisation could be trusted.
            double nonlinearity = (inertia > 0 ? FindChange(before, inertia) : size) / first;
            if (nonlinearity < 1)
            {
                inertia *= Math.Max(2 * nonlinearity, 1 / StepGrowth);
            }
            else
            {
                before.CopyTo(_state);
                inertia = Math.Max(4 * inertia, TurnoverRate());
            }
        }

        double last = _operators.Metric.Norm(_change.Flux);
        Vec2 where = _operators.Metric.FastestPoint(_change.Flux);
        throw new ConvergenceException(IsSettled(last)
            ? "the steps stopped at a flow that is no fixed point of the marching step"
            : Invariant($"after {MostFactorisations} iterations a step still changes the velocity by ")
                + Invariant($"{last / _speed:0.0e0} of itself, most near {where}"));
    }

    /// <summary>
    /// Steps on with the same factors for as long as that is the quickest way. Returns the head if the flow settles.
    /// A very short step is small even far from the steady state, so the balance has the last word.
    /// </summary>
    private double[]? CarryOn(double last, double size, RunContext context)
    {
        for (; size < last || IsSettled(size); (last, size) = (size, FindChange()))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            _state.Add(1, _change);
            double contraction = size < last ? size / last : 1;
            if (IsSettled(size * contraction) && SteadyBalance.HeadIfBalanced(_operators, _state) is { } head)
            {
                return head;
            }

            if (contraction > GoodContraction || !IsSettled(size * Math.Pow(contraction, StepsPerFactorisation)))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Finds a step without applying it, and returns its norm.</summary>
    private double FindChange(FlowState? origin = null, double inertia = 0)
    {
        _steps++;
        _step.Take(_state, _change, origin, inertia);
        double size = _operators.Metric.Norm(_change.Flux);
        _speed = _speed > 0 ? _speed : size;
        return size;
    }

    private bool IsSettled(double size) => size <= Tolerance * _speed;

    /// <summary>The typical speed over the size of the domain.</summary>
    private double TurnoverRate() => _speed / _operators.Metric.Area;
}
