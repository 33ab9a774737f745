namespace Ricochet.Model;

/// <summary>A filter whose parameters are in range and whose branches fit together.</summary>
public sealed class Filter
{
    internal const int MostBranches = 10_000;
    internal const double SteepestAngle = 75;

    /// <summary>Checks the parameters and lays out the branches.</summary>
    /// <exception cref="InputException">A value is out of range, or the branches do not fit.</exception>
    public Filter(FilterParameters parameters)
    {
        InputException.RequireRange("reynolds", parameters.Reynolds, 1e-6, 1e9);
        InputException.RequireRange("outlet_pressure", parameters.OutletPressure, 1e-12, 1e12);
        InputException.RequireRange("gamma", parameters.Gamma, 1e-3, 100);
        InputException.RequireRange("mouth_radius", parameters.MouthRadius, 0, 1);
        Branches = parameters.BranchTable is { } table ? Listed(table) : EvenlySpaced(parameters);
        Parameters = parameters.BranchTable is null ? parameters : parameters with { BranchTable = Branches };
        Outlines = [.. Branches.Select(branch => new BranchOutline(branch, parameters.MouthRadius))];
        BranchClearance.Require(Outlines);
    }

    /// <summary>What it was made from. Change a copy with <c>with</c> to make a related filter.</summary>
    public FilterParameters Parameters { get; }

    /// <summary>The branches, from the inlet to the outlet.</summary>
    public IReadOnlyList<Branch> Branches { get; }

    /// <summary>The mean branch spacing, which sets the pressure scale.</summary>
    public double Epsilon => 1.0 / Branches.Count;

    internal IReadOnlyList<BranchOutline> Outlines { get; }

    internal double Reynolds => Parameters.Reynolds;

    internal double OutletPressure => Parameters.OutletPressure;

    internal double Height => Parameters.Gamma;

    private static Branch[] EvenlySpaced(FilterParameters p)
    {
        InputException.RequireRange("branches", p.BranchCount, 1, MostBranches);
        InputException.Require("delta", p.Delta, p.Delta is >= 1e-3 and < 1, "at least 0.001 and less than 1");
        InputException.RequireRange("lambda", p.Lambda, 1e-6, 100);
        RequireShape("", p.Angle, p.Taper);
        double spacing = 1.0 / p.BranchCount;
        double width = p.Delta * spacing * (p.Keep == Keep.Hole ? Math.Cos(double.DegreesToRadians(p.Angle)) : 1);
        return [.. Enumerable.Range(0, p.BranchCount)
            .Select(i => new Branch((i + 0.5) * spacing, width, p.Lambda, p.Angle, p.Taper))];
    }

    private static Branch[] Listed(IReadOnlyList<Branch> table)
    {
        InputException.RequireRange("rows in branch_table", table.Count, 1, MostBranches);
        foreach (var (index, branch) in table.Index())
        {
            string row = $"branch_table row {index + 1}: ";
            InputException.RequireRange(row + "position", branch.Position, 0, 1);
            InputException.RequireRange(row + "width", branch.Width, 1e-7, 1);
            InputException.RequireRange(row + "length", branch.Length, 1e-6, 100);
            RequireShape(row, branch.Angle, branch.Taper);
        }

        return [.. table.OrderBy(branch => branch.Position)];
    }

    private static void RequireShape(string where, double angle, double taper)
    {
        InputException.RequireRange(where + "angle", angle, -SteepestAngle, SteepestAngle);
        InputException.RequireRange(where + "taper", taper, 0.05, 20);
    }
}
