namespace Ricochet.Model;

/// <summary>What a case file holds: a named filter, and how to solve it.</summary>
internal sealed record FilterCase(string Name, Filter Filter, SolverSettings Settings)
{
    public static FilterCase Paper => new("paper", new Filter(new FilterParameters()), new SolverSettings());

    /// <summary>The same case with other parameters.</summary>
    public FilterCase With(Func<FilterParameters, FilterParameters> change) =>
        this with { Filter = new Filter(change(Filter.Parameters)) };

    /// <summary>
    /// The dimensionless inputs under their case-file keys, for the record that every output carries. A value is a
    /// number, a word, or for branch_table the list of branches.
    /// </summary>
    public IEnumerable<(string Key, object Value)> Keys()
    {
        FilterParameters p = Filter.Parameters;
        yield return ("reynolds", p.Reynolds);
        yield return ("outlet_pressure", p.OutletPressure);
        yield return ("gamma", p.Gamma);
        if (p.BranchTable is { } table)
        {
            yield return ("branch_table", table);
        }
        else
        {
            yield return ("branches", p.BranchCount);
            yield return ("delta", p.Delta);
            yield return ("lambda", p.Lambda);
            yield return ("angle", p.Angle);
            yield return ("keep", p.Keep == Keep.Width ? "width" : "hole");
            yield return ("taper", p.Taper);
        }

        yield return ("mouth_radius", p.MouthRadius);
        yield return ("walls", p.Walls == Walls.Slip ? "slip" : "no-slip");
        yield return ("outlet", p.Outlet == Outlet.Uniform ? "uniform" : "mean");
        yield return ("method", Settings.Method == SolverMethod.Steady ? "steady" : "march");
        yield return Settings.Level is { } level ? ("level", level) : ("accuracy", (object)Settings.Accuracy);
    }
}
