namespace Ricochet.Studies;

/// <summary>How hard a case is solved.</summary>
internal enum Effort
{
    /// <summary>Coarse meshes and few particles.</summary>
    Search,

    /// <summary>The case's own accuracy, and more particles.</summary>
    Leader,

    /// <summary>As the case and the options ask, with particles that played no part in choosing it.</summary>
    Proof,
}

/// <summary>A brief, read and checked: the cases that may be tried, the goals, and the work at each effort.</summary>
internal sealed class DesignProblem
{
    private const int MostVariables = 12;

    private const double SearchAccuracy = 0.03;

    /// <summary>
    /// The particles of a search and of a leader are these parts of the count, but no fewer than the least.
    /// </summary>
    private const int SearchPart = 10, LeaderPart = 3, LeastCount = 100;

    private readonly KeyTable _coarse;
    private readonly Workload _work;

    public DesignProblem(Brief brief, Action<string>? warn = null)
    {
        new Interval(1, Brief.MostBudget).Require("budget", brief.Budget);
        new Interval(1, Brief.MostRound).Require("round", brief.Round);
        Brief = brief;
        (Keys, Name) = CaseFile.Open(brief.CaseFile, KeyTable.OfChanges(brief.Set), warn);
        Keys.RequireKnown(CaseKeys.Names);
        Variables = [.. brief.Vary.Select(text => new Variable(text))];
        Objectives =
        [
            .. brief.Maximise.Select(name => Goal.Objective(name, +1, Variables, "--maximise")),
            .. brief.Minimise.Select(name => Goal.Objective(name, -1, Variables, "--minimise")),
        ];
        Requirements = [.. brief.Require.Select(text => Goal.Requirement(text, Variables))];
        RequireSense();

        if (brief.Particles is null && Array.Find(Goals, goal => goal.Merit.IsOfParticles) is { } needy)
        {
            throw new InputException($"optimise: {needy.Name} needs particles: --sizes FILE, or --diameter");
        }

        Array.ForEach(brief.Particles?.DoubtsAsMix ?? [], doubt => warn?.Invoke(doubt));
        _work = Workload.Of(brief.Particles?.AsMix(), brief.FollowsLife || Goals.Any(goal => goal.Merit.IsOfLife));
        Accuracy = Keys["accuracy"]?.Number() ?? new SolverSettings().Accuracy;
        _coarse = Keys["level"] is not null ? Keys : Keys.Without("field_accuracy")
            .Override(KeyTable.OfChanges([Invariant($"accuracy={Math.Max(Accuracy, SearchAccuracy)}")]));
    }

    public Brief Brief { get; }

    /// <summary>Those of the starting case.</summary>
    public KeyTable Keys { get; }

    public string Name { get; }

    public Variable[] Variables { get; }

    public Goal[] Objectives { get; }

    public Goal[] Requirements { get; }

    public Goal[] Goals => [.. Objectives, .. Requirements];

    /// <summary>The starting case's own place, if it has one among the variables' values.</summary>
    public double[]? Start =>
        Variables.Select(variable => (Keys[variable.Key]?.Value ?? UsualValueOf(variable.Key)) is string value
            ? variable.PlaceOf(value.Trim())
            : null).ToArray() is var places && !places.Contains(null)
            ? [.. places.OfType<double>()]
            : null;

    private double Accuracy { get; }

    /// <param name="point">Null for the starting case.</param>
    public Entry[] ChangesAt(double[]? point) =>
        point is null ? [] : [.. Variables.Zip(point, (variable, place) => variable.At(place))];

    public SweepGrid GridOf(IEnumerable<double[]?> points, Effort effort, double? friction = null) => new(
        effort == Effort.Search ? _coarse : Keys, Name, [.. Variables.Select(variable => variable.Key)],
        [.. points.Select(ChangesAt)])
    {
        Work = WorkAt(effort, friction),
    };

    public Workload WorkAt(Effort effort, double? friction = null)
    {
        // Within an effort every case has the same releases, so that their differences are not those of chance.
        const int SeedsApart = 1_000_003;
        Releases Fewer(Releases all, int part, int turn) => new(
            Math.Max(all.Count / part, Math.Min(all.Count, LeastCount)),
            (int)((all.Seed + (long)turn * SeedsApart) % int.MaxValue));
        ParticleOrder? order = _work.Particles;
        return _work with
        {
            IsHasty = effort == Effort.Search,
            Particles = order?.With(effort switch
            {
                Effort.Search => Fewer(order.Releases, SearchPart, 1),
                Effort.Leader => Fewer(order.Releases, LeaderPart, 2),
                _ => order.Releases,
            }, friction),
        };
    }

    /// <summary>About the share of a goal's bar that would be left if its case were proved.</summary>
    public double ShareOfBars(SweepRow row, Effort effort, Goal goal)
    {
        double mesh = effort == Effort.Search ? Math.Min(Accuracy / row.Result.Flux?.RelativeUncertainty ?? 1, 1) : 1;
        return !goal.Merit.IsOfParticles
            ? mesh
            : Math.Sqrt((double)WorkAt(effort).Particles!.Releases.Count / _work.Particles!.Releases.Count);
    }

    private string? UsualValueOf(string key) =>
        CaseKeys.Find(key) is { Default: { } usual } known && known.Name == key && !CaseReader.Gives(Keys, key)
            ? Invariant($"{CaseKey.Written(usual)}")
            : null;

    private void RequireSense()
    {
        _ = new KeyTable(ChangesAt(new double[Variables.Length]));
        string? complaint = (Variables.Length, Objectives) switch
        {
            (0, _) => "nothing varies; give --vary KEY=FROM..TO",
            ( > MostVariables, _) => $"{Variables.Length} variables is past the limit of {MostVariables}",
            (_, [] or { Length: > 2 }) =>
                "needs one or two objectives, by --maximise or --minimise; --require limits others",
            (_, [var first, var second]) when first.Name == second.Name => $"{first.Name} is an objective twice",
            _ => Variables.Where(one => CaseKeys.Find(one.Key)!.Group is KeyGroup.Solver or KeyGroup.Label)
                .Select(one => $"{one.Key} is no part of a design, and cannot vary; give it by --set").FirstOrDefault(),
        };
        if (complaint is not null)
        {
            throw new InputException($"optimise: {complaint}");
        }
    }
}
